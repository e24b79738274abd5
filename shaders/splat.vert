#version 450 core
#include "bindings.glsl"
#include "view.glsl"
#include "sphere.glsl"
#include "splat.glsl"

layout(std430, binding = kSplatsBuffer) readonly buffer Splats { Splat splats[]; };

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out vec2 grain_and_body;
layout(location = 3) flat out mat3 to_ball;

void main() {
  Splat splat = splats[gl_VertexID / 3];
  float[6] a = splat.axes;
  mat3 axes = symmetric(vec3(a[0], a[1], a[2]), vec3(a[3], a[4], a[5])) / spacing;
  to_ball = inverse(axes) / spacing;
  mat3 fourth = axes * axes * axes * axes;  // whose size is just over the longest axis's
  float longest = pow(dot(fourth[0], fourth[0]) + dot(fourth[1], fourth[1]) + dot(fourth[2], fourth[2]), 0.125);
  sphere = vec4(splat.centre[0], splat.centre[1], splat.centre[2], longest * spacing);
  grain_and_body = vec2(splat.grain, splat.body);
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
