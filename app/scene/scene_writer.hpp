#pragma once

#include "io/files.hpp"
#include "scene/scene.hpp"

namespace spindrift {

// The scene as a file, with every value spelt out, so that a later change of a default cannot
// change it. Reading it gives the same bits. Paths are written relative to `folder`, if there is
// one.
std::string scene_to_json(Scene scene, const Path& folder = {});

// Terrain that has been sculpted goes into a new picture beside it.
void save_scene(Scene scene, const Path& path);

}  // namespace spindrift
