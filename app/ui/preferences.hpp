// What the window remembers from one start to the next, in the XDG folders.
#pragma once

#include <optional>
#include <vector>

#include "io/files.hpp"
#include "io/image.hpp"

namespace spindrift {

// Both are empty for an account with no home.
Path settings_folder();
Path takes_folder();

struct Preferences {
  // A file that is absent gives the defaults. Throws InputError for one that is damaged or newer.
  static Preferences read(const Path& path);
  void write(const Path& path) const;
  // If it is a file.
  void note_recent(const Path& path);

  std::optional<Size> window{};
  std::string tab = "scene";  // the inspector's page, while nothing is chosen
  bool show_inspector = true;
  bool shows_more = false, shows_keys = false, snaps = false;
  std::vector<std::string> recent{};  // scenes and takes, the latest first
  bool has_seen_hints = false;
  std::vector<std::string> pinned{};  // keys, whose controls show while the panels are hidden
  std::string mesh_format = "ply", particle_format = "none", video_format = "mp4";
  bool records_panels = false, records_cursor = false;
  int rewind_megabytes = 512;
};

}  // namespace spindrift
