#version 450 core
#include "view.glsl"
#include "colour.glsl"
#include "particle.glsl"
#include "sphere.glsl"

uniform float radius;    // m
uniform vec4 quantity;   // weights of speed, pressure, density and body, of which one is 1
uniform vec2 range;

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out vec3 albedo;

void main() {
  Particle particle = particles[gl_VertexID / 3];
  sphere = vec4(particle.position, radius);
  float value = (dot(quantity.xyz, particle.quantities) - range.x) / (range.y - range.x);
  float hue = float((particle.body * 2654435769u) >> 8) / float(1 << 24);
  vec3 of_body = 0.58 + 0.36 * cos(2.0 * kPi * (hue + vec3(0.55, 0.88, 0.08)));
  albedo = from_srgb(mix(colour_scale(value), of_body, quantity.w));
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
