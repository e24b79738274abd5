#version 450 core
// Paints a section where it lies in the water.
#include "bindings.glsl"
#include "colour.glsl"

layout(std430, binding = kFlowBuffer) readonly buffer Cells { vec2 value_and_fill[]; };
uniform vec2 cells;
uniform vec2 range;  // empty for no colours

layout(location = 0) in vec2 place;
layout(location = 0) out vec4 colour;

// The value is weighted by the fill, so that the air's counts for nothing.
vec2 cell_at(vec2 at) {
  ivec2 cell = ivec2(clamp(at, vec2(0.0), cells - 1.0));
  vec2 own = value_and_fill[cell.y * int(cells.x) + cell.x];
  return vec2(own.x * own.y, own.y);
}

void main() {
  vec2 at = place * cells - 0.5;
  vec2 low = floor(at), part = at - low;
  vec2 here = mix(mix(cell_at(low), cell_at(low + vec2(1, 0)), part.x),
                  mix(cell_at(low + vec2(0, 1)), cell_at(low + 1.0), part.x), part.y);
  float value = here.x / max(here.y, 1e-3);
  colour = vec4(from_srgb(range.x < range.y ? colour_within(range, value) : colour_scale(0.1)),
                smoothstep(0.36, 0.46, here.y));
}
