// The keyboard. The list that `?` shows is made from the same table.
#pragma once

#include "ui/interface.hpp"

namespace spindrift {

struct Shortcut {
  std::string_view label, meaning;
  Event::Kind kind;  // a key by its place, or a character as it is typed
  int code;
  bool control;
  void (*act)(Interface& interface);
};

std::span<const Shortcut> shortcuts();
// By its label, which must be one of theirs.
const Shortcut& shortcut_for(std::string_view label);
void handle_key(Event event, Interface& interface);

}  // namespace spindrift
