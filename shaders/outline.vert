#version 450 core
// A box's twelve edges, as strips of a constant width in pixels.
#include "view.glsl"

uniform mat4 box_to_world;
uniform vec3 box_half;
uniform vec2 target_size;
uniform float half_width;  // pixels

layout(location = 0) noperspective out float across;

vec4 corner_in_clip(vec3 corner) {
  return world_to_clip * box_to_world * vec4(corner * box_half, 1.0);
}

// Moves an end that is behind the camera along the edge to the near plane.
vec4 in_front(vec4 end, vec4 other) {
  return end.w >= near_plane ? end : mix(end, other, (near_plane - end.w) / (other.w - end.w));
}

void main() {
  const vec2 kQuad[6] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
  int edge = gl_VertexID / 6;
  int axis = edge / 4;
  vec2 quad = kQuad[gl_VertexID % 6];
  vec3 middle = vec3(0.0);
  middle[(axis + 1) % 3] = float(2 * (edge & 1) - 1);
  middle[(axis + 2) % 3] = float((edge & 2) - 1);
  vec3 along = vec3(equal(ivec3(axis), ivec3(0, 1, 2)));

  vec4 a = corner_in_clip(middle - along);
  vec4 b = corner_in_clip(middle + along);
  across = quad.y;
  gl_Position = vec4(0.0);
  if (max(a.w, b.w) < near_plane) return;
  vec4 from = in_front(a, b);
  vec4 to = in_front(b, a);
  vec2 heading = normalize((to.xy / to.w - from.xy / from.w) * target_size + 1e-9);
  gl_Position = quad.x < 0.0 ? from : to;
  gl_Position.xy += quad.y * 2.0 * half_width * vec2(-heading.y, heading.x) / target_size * gl_Position.w;
}
