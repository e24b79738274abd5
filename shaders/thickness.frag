#version 450 core
// Each particle adds a soft disc that holds exactly its volume, so the sum is metres of water.
#include "view.glsl"
#include "sphere.glsl"

layout(location = 0) in vec3 from_eye;
layout(location = 1) flat in vec4 sphere;
layout(location = 2) flat in float volume;
layout(location = 0) out float thickness;

void main() {
  float per_area = 1.0 / (sphere.w * sphere.w);
  float inside = max(pass_sphere(sphere, normalize(from_eye)).y * per_area, 0.0);
  thickness = 3.0 / kPi * volume * spacing * (spacing * spacing * per_area) * inside * inside;
}
