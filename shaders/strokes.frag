#version 450 core
// A bright line with a dark rim, which shows against water and floor alike.
#include "colour.glsl"

uniform vec2 range;  // empty for white

layout(location = 0) noperspective in vec3 strip;
layout(location = 1) in vec2 value_and_opacity;
layout(location = 0) out vec4 colour;

void main() {
  float core = clamp(strip.y + 0.5 - abs(strip.x), 0.0, 1.0);
  float rim = 0.55 * clamp(strip.y + strip.z + 0.5 - abs(strip.x), 0.0, 1.0);
  float cover = core + (1.0 - core) * rim;
  vec3 ink = range.x < range.y ? from_srgb(colour_within(range, value_and_opacity.x)) : vec3(0.95);
  colour = vec4(ink * core / max(cover, 1e-3), cover * clamp(value_and_opacity.y, 0.0, 1.0));
}
