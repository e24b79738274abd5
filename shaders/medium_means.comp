#version 450 core
// From sums to means, each over the eight cells around a corner. That, and dividing by the fill,
// take out the noise of how the particles happen to lie.
#include "bindings.glsl"
#include "compute.glsl"
#include "matter.glsl"
#include "medium_grid.glsl"

layout(local_size_x = 64) in;

layout(binding = kGridOpticsImage, rgba16f) writeonly uniform image3D optics;
layout(binding = kGridIndexImage, rg16f) writeonly uniform image3D index;

void main() {
  int i = int(invocation());
  ivec3 cell = ivec3(i % grid_cells.x, i / grid_cells.x % grid_cells.y, i / grid_cells.x / grid_cells.y);
  vec4 depth = vec4(0.0);
  vec2 index_and_fill = vec2(0.0);
  for (int corner = 0; corner < 8; ++corner) {
    int at = first_sum(min(cell + corner_of(corner), grid_cells - 1));
    if (sums[at + 5] == 0u) continue;
    depth += vec4(sums[at], sums[at + 1], sums[at + 2], sums[at + 3]) / (8.0 * kOne);
    index_and_fill += vec2(sums[at + 4], sums[at + 5]) / (8.0 * kOne);
  }
  float fill = index_and_fill.y;
  imageStore(optics, cell, depth / max(fill, 0.7));
  imageStore(index, cell, vec4(fill > 1e-5 ? max(index_and_fill.x / fill, 1.0) : fluid_index[0].x, fill, 0.0, 0.0));
}
