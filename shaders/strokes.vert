#version 450 core
// Strips whose width is measured in pixels.
#include "bindings.glsl"
#include "view.glsl"

struct End {  // app/scene/flow_picture.hpp has the same layout
  float x, y, z;
  float value, width, opacity;
};

layout(std430, binding = kFlowBuffer) readonly buffer Ends { End ends[]; };
uniform vec2 target_size;
uniform float half_width;  // pixels

layout(location = 0) noperspective out vec3 strip;  // pixels: from its middle, its half width, its rim
layout(location = 1) out vec2 value_and_opacity;

// Brought a little forward, so that a wall hides none that runs along it.
vec4 in_clip(End end) {
  vec3 point = vec3(end.x, end.y, end.z);
  return world_to_clip * vec4(point + 0.5 * spacing * normalize(eye - point), 1.0);
}

void main() {
  const ivec2 kQuad[6] = {{0, -1}, {1, -1}, {1, 1}, {0, -1}, {1, 1}, {0, 1}};
  ivec2 quad = kQuad[gl_VertexID % 6];
  int first = 2 * (gl_VertexID / 6);
  End own = ends[first + quad.x];
  vec4 from = in_clip(ends[first]), to = in_clip(ends[first + 1]);
  float core = own.width * half_width, rim = 0.9 * half_width;
  strip = vec3(float(quad.y) * (core + rim + 0.5), core, rim);
  value_and_opacity = vec2(own.value, own.opacity);
  gl_Position = vec4(0.0);
  if (min(from.w, to.w) < near_plane) return;
  vec2 heading = normalize((to.xy / to.w - from.xy / from.w) * target_size + 1e-9);
  gl_Position = quad.x == 0 ? from : to;
  gl_Position.xy += 2.0 * strip.x * vec2(-heading.y, heading.x) / target_size * gl_Position.w;
}
