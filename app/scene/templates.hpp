// What a new scene starts from.
#pragma once

#include "scene/scene.hpp"

namespace spindrift {

const std::vector<std::string>& template_names();
Scene new_scene(const std::string& template_name);

}  // namespace spindrift
