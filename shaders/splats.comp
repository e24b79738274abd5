#version 450 core
// Lists the ellipsoids that stand for the water's surface.
//
// Particles beside a tank's side get a mirror image behind it. The surface then runs level through
// the glass, where the normals pass cuts it off, instead of rounding over like a jelly.
#include "bindings.glsl"
#include "compute.glsl"
#include "view.glsl"
#include "particle.glsl"
#include "splat.glsl"

layout(local_size_x = 128) in;

layout(std430, binding = kSplatsBuffer) writeonly buffer Splats { Splat splats[]; };
layout(std430, binding = kDrawBuffer) buffer Draw { uint vertex_count; };  // begins a glDrawArraysIndirect

uniform int particle_count;
uniform bool are_shaped, is_back;

void add(vec3 centre, mat3 a, Particle of) {
  splats[atomicAdd(vertex_count, 3u) / 3u] =
      Splat(float[](centre.x, centre.y, centre.z), float[](a[0].x, a[1].y, a[2].z, a[0].y, a[0].z, a[1].z), of.grain,
            float(of.body & 0xFFFFFFu));
}

void main() {
  uint i = invocation();
  if (i >= uint(particle_count)) return;
  Particle particle = particle_at(i);
  if (!is_shown(particle)) return;
  // As a ball, a lone particle is a drop, and drawn small. In the bulk, balls must leave no gaps.
  vec3 centre = particle.position;
  float bulk = smoothstep(-2.0, 11.0, particle.neighbours);
  mat3 axes = mat3(mix(0.38, 0.95, bulk));
  if (are_shaped && shape_row(i, 3).x > 0.0) {
    centre += spacing * particle.size * shape_row(i, 0);
    axes = symmetric(shape_row(i, 3), shape_row(i, 6));
  }
  // Fine water beside coarse water swells to stand as high, so that there is no step between them.
  axes = spacing * (particle.size * axes + mat3(0.42 * bulk * (particle.grain - particle.size)));

  // Buried water shows only through glass that faces the eye.
  vec3 local = (world_to_tank * vec4(centre, 1.0)).xyz;
  vec3 gap = has_tank && !is_back ? (tank_half - abs(local)) / (spacing * particle.grain) : vec3(kFar);
  bvec3 is_seen = greaterThan(sign(local) * (world_to_tank * vec4(eye, 1.0)).xyz, tank_half);
  if (!is_buried(i) || (gap.y < 1.5 && is_seen.y)) add(centre, axes, particle);
  if (particle.neighbours < 6.0) return;

  for (int walls = 1; walls < 4; ++walls) {
    bvec2 is_across = bvec2(walls & 1, walls & 2);
    if ((is_across.x && gap.x > 3.0) || (is_across.y && gap.z > 3.0)) continue;
    bool is_needed = (gap.x <= 3.0 && is_seen.x) || (gap.z <= 3.0 && is_seen.z);
    if (is_buried(i) && !is_needed) continue;
    vec3 flip = vec3(is_across.x, 0.0, is_across.y);
    mat3 turn = mat3(world_to_tank);
    mat3 mirror = transpose(turn) * symmetric(1.0 - 2.0 * flip, vec3(0.0)) * turn;
    add(centre + (2.0 * flip * (tank_half - abs(local)) * sign(local)) * turn, mirror * axes * mirror, particle);
  }
}
