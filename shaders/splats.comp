#version 450 core
// Lists the spheres that stand for the water's surface.
//
// Particles beside a tank's side get a mirror image behind it. The surface then runs level through
// the glass, where the normals pass cuts it off, instead of rounding over like a jelly.
#include "view.glsl"
#include "particle.glsl"

layout(local_size_x = 128) in;

layout(std430, binding = 1) writeonly buffer Splats { vec4 splats[]; };
layout(std430, binding = 2) buffer Draw { uint vertex_count; };  // begins a glDrawArraysIndirect

uniform int particle_count;

void add(vec3 centre, float radius) {
  splats[atomicAdd(vertex_count, 3u) / 3u] = vec4(centre, radius);
}

void main() {
  if (gl_GlobalInvocationID.x >= uint(particle_count)) return;
  Particle particle = particles[gl_GlobalInvocationID.x];
  // A lone particle is a drop, and drawn small. In the bulk, spheres must leave no gaps.
  float radius = spacing * mix(0.38, 0.95, smoothstep(-2.0, 11.0, particle.neighbours));
  add(particle.position, radius);
  if (!has_tank || particle.neighbours < 6.0) return;

  vec3 local = (world_to_tank * vec4(particle.position, 1.0)).xyz;
  vec3 gap = tank_half - abs(local);
  vec3 flip = 2.0 * gap * sign(local);
  bvec3 beside = lessThan(gap, vec3(3.0 * spacing));
  if (beside.x) add(particle.position + vec3(flip.x, 0, 0) * mat3(world_to_tank), radius);
  if (beside.z) add(particle.position + vec3(0, 0, flip.z) * mat3(world_to_tank), radius);
  if (beside.x && beside.z) {
    add(particle.position + vec3(flip.x, 0, flip.z) * mat3(world_to_tank), radius);
  }
}
