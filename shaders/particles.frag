#version 450 core
// The particles mode: small balls, coloured by a quantity.
#include "view.glsl"
#include "sphere.glsl"

layout(location = 0) in vec3 from_eye;
layout(location = 1) flat in vec4 sphere;
layout(location = 2) flat in vec3 albedo;
layout(location = 0) out vec4 colour;
layout(depth_less) out float gl_FragDepth;

void main() {
  vec3 direction = normalize(from_eye);
  vec2 passing = pass_sphere(sphere, direction);
  if (passing.y < 0.0) discard;
  vec3 point = eye + (passing.x - sqrt(passing.y)) * direction;
  // White light from over the viewer's shoulder, so that colours match the legend from any side.
  float light = dot(point - sphere.xyz, normalize(0.6 * up - direction)) / sphere.w;
  colour = vec4(albedo * (0.3 + 0.8 * max(light, 0.0)), 1.0);
  gl_FragDepth = nearness_of(point);
}
