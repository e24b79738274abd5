#version 450 core
// Depth of field. Each pixel gathers the light of those whose blur circles reach it. What is
// behind it spreads no wider than it does itself, and so does not leak over a sharp edge.
#include "bindings.glsl"

layout(binding = kSourceUnit) uniform sampler2D light;
layout(binding = kSecondSourceUnit) uniform sampler2D radii;  // see blur_circle.frag
uniform float widest;  // pixels
uniform float part;    // of each radius, that this pass spreads light by
uniform int taps;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

void main() {
  vec2 pixel = 1.0 / vec2(textureSize(light, 0));
  float own = clamp(part * textureLod(radii, uv, 0.0).r, -widest, widest);
  vec4 sum = textureLod(light, uv, 0.0) * 0.25 / max(own * own, 0.25);
  float weights = 0.25 / max(own * own, 0.25);
  // The taps crowd towards the middle, so that small circles get their share of them.
  float step = (widest + 0.5) / float(taps);
  for (int k = 0; k < taps; ++k) {
    float apart = 0.5 + step * (float(k) + 0.5);
    // A whole texel, since the next may be of something sharp.
    vec2 at = uv + pixel * round(apart * vec2(cos(2.39996 * float(k)), sin(2.39996 * float(k))));
    float other = clamp(part * textureLod(radii, at, 0.0).r, -widest, widest);
    float radius = other > own ? min(abs(other), abs(own)) : abs(other);
    float weight = clamp(radius - apart + 0.5, 0.0, 1.0) * 2.0 * apart * step / max(radius * radius, 0.25);
    sum += weight * min(textureLod(light, at, 0.0), 24.0);
    weights += weight;
  }
  colour = sum / weights;
}
