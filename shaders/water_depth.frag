#version 450 core
#include "view.glsl"

uniform bool is_back;

layout(location = 0) in vec3 from_eye;
layout(location = 1) flat in vec4 sphere;
layout(location = 2) flat in vec2 grain_and_body;
layout(location = 3) flat in mat3 to_ball;
layout(location = 0) out vec2 marks;

void main() {
  vec3 origin = to_ball * (eye + from_eye - sphere.xyz);
  vec3 direction = to_ball * from_eye;
  float per_square = 1.0 / dot(direction, direction);
  float middle = -dot(origin, direction) * per_square;
  vec3 nearest = origin + middle * direction;
  float half_chord_squared = (1.0 - dot(nearest, nearest)) * per_square;
  if (half_chord_squared < 0.0) discard;
  marks = grain_and_body;
  float along = 1.0 + middle + (is_back ? 1.0 : -1.0) * sqrt(half_chord_squared);
  float nearness = near_plane / (along * dot(from_eye, forward));
  gl_FragDepth = is_back ? 1.0 - nearness : nearness;
}
