#version 450 core
// Each particle adds a soft disc that holds exactly its volume, so the sum is metres of water.
// A target with four channels also gets the optical depth, in the last three.
#include "view.glsl"
#include "sphere.glsl"

layout(location = 0) in vec3 from_eye;
layout(location = 1) flat in vec4 sphere;
layout(location = 2) flat in vec4 amount;
layout(location = 0) out vec4 thickness;

void main() {
  float per_area = 1.0 / (sphere.w * sphere.w);
  float inside = max(pass_sphere(sphere, normalize(from_eye)).y * per_area, 0.0);
  thickness = 3.0 / kPi * amount * spacing * (spacing * spacing * per_area) * inside * inside;
}
