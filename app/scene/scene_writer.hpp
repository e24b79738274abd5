#pragma once

#include "scene/scene.hpp"

namespace spindrift {

// The scene as a file, with every value spelt out, so that a later change of a default cannot
// change it. Reading it gives the same bits.
std::string scene_to_json(Scene scene);

}  // namespace spindrift
