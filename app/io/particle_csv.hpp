#pragma once

#include <glm/vec3.hpp>

#include "io/files.hpp"
#include "particles/particles.hpp"

namespace spindrift {

// Every exported attribute, one particle a row, in order of id. `origin` is added to positions.
void write_particle_csv(const Path& path, const Particles& particles, const glm::dvec3& origin);

}  // namespace spindrift
