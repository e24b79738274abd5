#version 450 core
// Every shape is a core swollen by a ball: a point, a line, a box or a cylinder. The mesh is a
// sphere cut into octants, which are pulled apart to the core's corners.
#include "view.glsl"

uniform mat4 local_to_world;
uniform vec3 core;  // half of its size
uniform float rounding;
uniform bool round_core;
uniform int arc_points;  // on a quarter of a circle

layout(location = 0) out vec3 point;
layout(location = 1) out vec3 normal;

void main() {
  const ivec2 kQuad[6] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
  int columns = 4 * arc_points;
  int quad = gl_VertexID / 6;
  ivec2 grid = ivec2(quad % columns, quad / columns) + kQuad[gl_VertexID % 6];
  int column = grid.x % columns;
  int row = clamp(grid.y - 1, 0, 2 * arc_points - 1);  // the rows before and after close the ends

  ivec2 quarter = ivec2(column, row) / arc_points;
  vec2 within = vec2(ivec2(column, row) % arc_points) / float(arc_points - 1);
  vec2 angle = 0.5 * kPi * (vec2(quarter) + within - vec2(0.0, 1.0));
  vec2 outward = vec2(cos(angle.x), sin(angle.x));
  vec3 local_normal = vec3(outward.x * cos(angle.y), sin(angle.y), outward.y * cos(angle.y));

  vec2 corner = vec2(quarter.x == 0 || quarter.x == 3 ? 1.0 : -1.0, quarter.x < 2 ? 1.0 : -1.0);
  vec2 rim = row != grid.y - 1 ? vec2(0.0) : round_core ? outward : corner;
  vec3 local = core * vec3(rim.x, 2 * quarter.y - 1, rim.y) + rounding * local_normal;

  point = (local_to_world * vec4(local, 1.0)).xyz;
  normal = mat3(local_to_world) * local_normal;
  gl_Position = world_to_clip * vec4(point, 1.0);
}
