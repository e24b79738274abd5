#pragma once

#include <glm/vec3.hpp>

#include "io/files.hpp"
#include "probe/flood_kernels.hpp"

namespace spindrift {

// x,z,greatest_depth,arrival_time for the middle of each cell, in the world's frame. A dry cell has
// no time.
void write_flood_csv(const Path& path, const FloodRecord& flood, const glm::dvec3& origin);

}  // namespace spindrift
