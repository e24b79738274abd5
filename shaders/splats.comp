#version 450 core
// Lists the spheres that stand for the water's surface.
//
// Particles beside a tank's side get a mirror image behind it. The surface then runs level through
// the glass, where the normals pass cuts it off, instead of rounding over like a jelly.
#include "view.glsl"
#include "particle.glsl"
#include "splat.glsl"

layout(local_size_x = 128) in;

layout(std430, binding = 1) writeonly buffer Splats { Splat splats[]; };
layout(std430, binding = 2) buffer Draw { uint vertex_count; };  // begins a glDrawArraysIndirect

uniform int particle_count;

void add(vec3 centre, vec2 radius_and_grain) {
  splats[atomicAdd(vertex_count, 3u) / 3u] =
      Splat(float[](centre.x, centre.y, centre.z), radius_and_grain.x, radius_and_grain.y);
}

void main() {
  if (gl_GlobalInvocationID.x >= uint(particle_count)) return;
  Particle particle = particle_at(gl_GlobalInvocationID.x);
  if (!is_shown(particle)) return;
  // A lone particle is a drop, and drawn small. In the bulk, spheres must leave no gaps.
  // Fine water beside coarse water swells to stand as high, so that there is no step between them.
  float bulk = 0.95 * particle.size + 0.42 * (particle.grain - particle.size);
  float drop = 0.38 * particle.size;
  vec2 look = vec2(spacing * mix(drop, bulk, smoothstep(-2.0, 11.0, particle.neighbours)), particle.grain);
  add(particle.position, look);
  if (!has_tank || particle.neighbours < 6.0) return;

  vec3 local = (world_to_tank * vec4(particle.position, 1.0)).xyz;
  vec3 gap = tank_half - abs(local);
  vec3 flip = 2.0 * gap * sign(local);
  bvec3 beside = lessThan(gap, vec3(3.0 * spacing * particle.grain));
  if (beside.x) add(particle.position + vec3(flip.x, 0, 0) * mat3(world_to_tank), look);
  if (beside.z) add(particle.position + vec3(0, 0, flip.z) * mat3(world_to_tank), look);
  if (beside.x && beside.z) {
    add(particle.position + vec3(flip.x, 0, flip.z) * mat3(world_to_tank), look);
  }
}
