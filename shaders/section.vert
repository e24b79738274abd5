#version 450 core
// The rectangle of a section.
#include "view.glsl"

uniform vec3 corner, along, upward;

layout(location = 0) out vec2 place;

void main() {
  const vec2 kQuad[6] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
  place = kQuad[gl_VertexID];
  gl_Position = world_to_clip * vec4(corner + place.x * along + place.y * upward, 1.0);
}
