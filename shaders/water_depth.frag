#version 450 core
#include "view.glsl"
#include "sphere.glsl"

layout(location = 0) in vec3 from_eye;
layout(location = 1) flat in vec4 sphere;
layout(location = 2) flat in float splat_grain;
layout(location = 0) out float grain;
layout(depth_less) out float gl_FragDepth;

void main() {
  vec3 direction = normalize(from_eye);
  vec2 passing = pass_sphere(sphere, direction);
  if (passing.y < 0.0) discard;
  grain = splat_grain;
  gl_FragDepth = near_plane / ((passing.x - sqrt(passing.y)) * dot(direction, forward));
}
