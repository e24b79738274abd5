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
void handle_key(const Event& event, Interface& interface);

}  // namespace spindrift
