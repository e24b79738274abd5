#version 450 core
// In place of the backdrop, for a transparent picture: black, as opaque as the floor is shadowed.
#include "view.glsl"
#include "environment.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

void main() {
  vec3 direction = normalize(ray_through(uv));
  float along = distance_to_floor(eye, direction);
  vec3 point = eye + min(along, 1e3 * stage_size) * direction;
  float lit = dot(light_on_floor(point) / max(light_on_open_floor(), 1e-6), vec3(1.0 / 3.0));
  colour = vec4(0.0, 0.0, 0.0, along == kFar ? 0.0 : 1.0 - to_srgb(vec3(min(lit, 1.0))).x);
  gl_FragDepth = along == kFar ? 0.0 : nearness_of(point);
}
