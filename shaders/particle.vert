#version 450 core
#include "view.glsl"
#include "colour.glsl"
#include "particle.glsl"
#include "particle_matter.glsl"
#include "sphere.glsl"

uniform float radius;   // m, at the scene's spacing
uniform int colour_by;  // a ColourBy
uniform vec2 range;

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out vec3 albedo;

const int kBody = 3, kStepLevel = 4, kRole = 5, kFluid = 6;
const uint kParent = 4u;

// As it would look on white, deep enough to be well coloured.
vec3 colour_of_matter(vec4 optics) {
  vec3 extinction = optics.rgb + optics.a;
  vec3 left = exp(-extinction * min(stage_size, 2.5 / (max(extinction.r, max(extinction.g, extinction.b)) + 1e-9)));
  return to_srgb(mix(left, deep_colour(optics), smoothstep(0.0, 0.25, optics.a * spacing)));
}

vec3 colour_of(Particle particle) {
  if (colour_by == kFluid) return colour_of_matter(optics_of(uint(gl_VertexID / 3)));
  if (colour_by == kStepLevel) return colour_of_kind(particle.step_level, false);
  if (colour_by == kRole) return colour_of_kind(particle.role, true);
  if (colour_by != kBody) {
    return colour_scale((particle.quantities[colour_by] - range.x) / (range.y - range.x));
  }
  float hue = float((particle.body * 2654435769u) >> 8) / float(1 << 24);
  return 0.58 + 0.36 * cos(2.0 * kPi * (hue + vec3(0.55, 0.88, 0.08)));
}

void main() {
  Particle particle = particle_at(uint(gl_VertexID / 3));
  bool is_drawn = colour_by == kRole ? particle.role != kParent : is_shown(particle);
  sphere = vec4(particle.position, is_drawn ? radius * particle.size : 0.0);
  albedo = from_srgb(colour_of(particle));
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
