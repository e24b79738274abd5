#pragma once

#include "io/files.hpp"
#include "io/json_document.hpp"
#include "scene/parameter.hpp"
#include "scene/scene.hpp"

namespace spindrift {

Json to_json(const Value& value);

// The scene as a file, with every value spelt out, so that a later change of a default cannot
// change it. Reading it gives the same bits. Paths are written relative to `folder`, if there is
// one.
std::string scene_to_json(Scene scene, const Path& folder = {});

// Terrain that has been sculpted goes into a new picture beside it, and so do the files of a take.
void save_scene(Scene scene, const Path& path);

}  // namespace spindrift
