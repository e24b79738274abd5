#version 450 core
#include "view.glsl"
#include "environment.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

void main() {
  vec3 direction = normalize(ray_through(uv));
  float along = distance_to_floor(eye, direction);
  colour = vec4(environment(eye, direction), 1.0);
  gl_FragDepth = along == kFar ? 0.0 : nearness_of(eye + along * direction);
}
