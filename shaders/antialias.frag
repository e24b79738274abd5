#version 450 core
// Blurs along each edge, never across it, as in Lottes's FXAA (2009). Also scales to the output.
#include "bindings.glsl"
layout(binding = kSourceUnit) uniform sampler2D source;
uniform bool enabled;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

vec4 at(vec2 pixels) { return textureLod(source, uv + pixels / vec2(textureSize(source, 0)), 0.0); }

float luma(vec4 of) { return dot(of, vec4(0.299, 0.587, 0.114, 0.5)); }

void main() {
  colour = at(vec2(0.0));
  if (!enabled) return;
  vec4 corners = vec4(luma(at(vec2(-0.5, -0.5))), luma(at(vec2(0.5, -0.5))), luma(at(vec2(-0.5, 0.5))),
                      luma(at(vec2(0.5, 0.5))));
  vec2 gradient = vec2(dot(corners, vec4(-1, 1, -1, 1)), dot(corners, vec4(-1, -1, 1, 1)));
  float contrast = length(gradient);
  if (contrast < 0.04) return;

  // The nearer an edge is to level or upright, the longer its stairs.
  vec2 along = vec2(-gradient.y, gradient.x) / contrast;
  along *= min(0.5 / max(min(abs(along.x), abs(along.y)), 1e-3), 3.0);
  vec4 close = 0.5 * (at(0.35 * along) + at(-0.35 * along));
  vec4 wide = 0.5 * close + 0.25 * (at(along) + at(-along));
  // A wide blur that has run into something else falls back on the close one.
  colour = abs(luma(wide - close)) < 0.25 * contrast ? wide : close;
}
