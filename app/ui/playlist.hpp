// Scenes to present. docs/presenting.md has the format.
#pragma once

#include <vector>

#include "io/files.hpp"

namespace spindrift {

struct Playlist {
  struct Item {
    std::string source;  // a built-in scene, or the whole path of a scene or a take
    std::string caption{};
    std::vector<std::string> assignments{}, versus{}, pinned{};
  };

  // A file, or if there is none of that name, a playlist that is built in. Throws InputError, also
  // for an item that would not open.
  static Playlist read(const Path& path);

  std::vector<Item> items, idle;
  double idle_seconds = 60;
};

}  // namespace spindrift
