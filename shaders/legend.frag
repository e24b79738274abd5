#version 450 core
// A dark card with the colour scale and its labels. It is blended over the finished picture.
#include "bindings.glsl"
#include "colour.glsl"

layout(binding = kSourceUnit) uniform sampler2D lettering;  // covers the card, top row first
uniform int kinds;  // how many colours the bar has, or 0 for a scale
uniform bool is_role, is_signed;
uniform vec4 bar;  // left, top, right, bottom, in the card's pixels

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

void main() {
  vec2 size = vec2(textureSize(lettering, 0));
  vec2 pixel = vec2(uv.x, 1.0 - uv.y) * size;
  float rounding = 0.12 * size.y;
  float beyond = length(max(abs(pixel - 0.5 * size) - 0.5 * size + rounding, 0.0)) - rounding;
  colour = vec4(0.07, 0.085, 0.11, 0.88 * clamp(0.5 - beyond, 0.0, 1.0));
  colour = mix(colour, vec4(0.93, 0.95, 0.97, 1.0), texelFetch(lettering, ivec2(pixel), 0).r);
  if (pixel == clamp(pixel, bar.xy, bar.zw)) {
    float along = (pixel.x - bar.x) / (bar.z - bar.x);
    colour.rgb = is_signed ? signed_colour_scale(along) : colour_scale(along);
    if (kinds > 0) colour.rgb = colour_of_kind(uint(along * float(kinds)), is_role);
    colour.a = 1.0;
  }
}
