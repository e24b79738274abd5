#version 450 core
// A solid's height, as the occlusion pass keeps it. Blending takes the greatest of each part.
#include "view.glsl"

layout(location = 0) in vec3 point;
layout(location = 0) out vec4 span;

void main() {
  float height = (point.y - stage_centre.y) / stage_size;
  span = vec4(1.0, 4.0 + height, 4.0 - height, 0.0);
}
