// New things for a scene, at a place and a size that suit it.
#pragma once

#include "io/files.hpp"
#include "session/command.hpp"

namespace spindrift {

// A shape, a built-in model, "terrain", "weir" or "paddle". Most come in the top half of the stage.
Obstacle new_solid(const Scene& scene, const std::string& name);
// These two read files, may take seconds, and throw InputError.
Obstacle new_mesh(const Scene& scene, const Model& model);
Obstacle new_terrain(const Scene& scene, const Path& picture);

// Scales a mesh, on its centre, to a size that is useful on the stage.
void fit_to_stage(Obstacle& obstacle, const Scene& scene);

// `kind` is "emitter", "drain", "wind" or "vortex". An emitter pours on the obstacle, if there is
// one.
AddSource new_source(const Scene& scene, std::string_view kind,
                     std::optional<std::size_t> obstacle = {});
Block new_block(const Scene& scene);
// Round all that the scene has.
Container new_tank(const Scene& scene);

}  // namespace spindrift
