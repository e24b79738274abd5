#version 450 core
#include "view.glsl"
#include "environment.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec3 colour;

void main() {
  vec3 direction = normalize(ray_through(uv));
  colour = environment(eye, direction);
  float along = distance_to_floor(eye, direction);
  gl_FragDepth = along == kFar ? 0.0 : nearness_of(eye + along * direction);
}
