#version 450 core
#include "view.glsl"
#include "sphere.glsl"
#include "splat.glsl"

layout(std430, binding = 1) readonly buffer Splats { Splat splats[]; };

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out float splat_grain;

void main() {
  Splat splat = splats[gl_VertexID / 3];
  sphere = vec4(splat.centre[0], splat.centre[1], splat.centre[2], splat.radius);
  splat_grain = splat.grain;
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
