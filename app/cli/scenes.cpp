// spindrift scenes
#include <fmt/core.h>

#include "cli/options.hpp"

namespace spindrift {

int list_scenes() {
  for (const std::string& name : built_in_scene_names()) {
    fmt::print("{:<18}{}\n", name, built_in_description(name));
  }
  return kDone;
}

}  // namespace spindrift
