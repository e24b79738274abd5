// New things for a scene, at a place and a size that suit it.
#pragma once

#include "io/files.hpp"
#include "session/command.hpp"

namespace spindrift {

// In the top half of the stage. Terrain covers its floor.
Obstacle new_obstacle(const Scene& scene, Shape shape);
// A wall at the stage's -x end, which sways.
Obstacle new_paddle(const Scene& scene);
// These two read files, may take seconds, and throw InputError.
Obstacle new_mesh(const Scene& scene, const Model& model);
Obstacle new_terrain(const Scene& scene, const Path& picture);

// Scales a mesh, on its centre, to a size that is useful on the stage.
void fit_to_stage(Obstacle& obstacle, const Scene& scene);

// `kind` is "emitter", "drain", "wind" or "vortex".
AddSource new_source(const Scene& scene, std::string_view kind);

}  // namespace spindrift
