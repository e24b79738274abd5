#version 450 core
#include "view.glsl"
#include "sphere.glsl"

layout(std430, binding = 1) readonly buffer Splats { vec4 splats[]; };

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;

void main() {
  sphere = splats[gl_VertexID / 3];
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
