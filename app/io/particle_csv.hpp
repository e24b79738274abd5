#pragma once

#include <glm/vec3.hpp>

#include "adaptive/two_scale.hpp"
#include "io/files.hpp"

namespace spindrift {

// Every exported attribute, one particle a row, in order of id. `origin` is added to positions.
// With two layers it writes each piece of water once, and adds a column for the spacing.
void write_particle_csv(const Path& path, std::span<const Layer> layers, const glm::dvec3& origin);

}  // namespace spindrift
