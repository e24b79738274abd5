#version 450 core
// Shares each particle among the eight cells around it.
#include "compute.glsl"
#include "view.glsl"
#include "particle.glsl"
#include "particle_matter.glsl"
#include "medium_grid.glsl"

layout(local_size_x = 64) in;

uniform int particle_count;

void main() {
  uint i = invocation();
  if (i >= uint(particle_count)) return;
  Particle particle = particle_at(i);
  vec3 place = (particle.position - grid_corner) / grid_cell;
  if (place != clamp(place, vec3(2.0), vec3(grid_cells) - 2.01)) return;

  vec4 depth = grid_cell * optics_of(i);
  depth *= min(1.0, kMostDepth / (max(max(depth.r, depth.g), max(depth.b, depth.a)) + 1e-9));
  float values[6] = {depth.r, depth.g, depth.b, depth.a, fluid_index[is_mixed ? matter[i].fluid : 0u].x, 1.0};
  float volume = particle.share * pow(particle.size * spacing / grid_cell, 3.0);
  for (int corner = 0; corner < 8 && volume > 0.0; ++corner) {
    ivec3 cell = ivec3(place) + corner_of(corner);
    vec3 share = 1.0 - abs(place - vec3(cell));
    for (int k = 0; k < 6; ++k)
      atomicAdd(sums[first_sum(cell) + k], uint(kOne * volume * share.x * share.y * share.z * values[k] + 0.5));
  }
}
