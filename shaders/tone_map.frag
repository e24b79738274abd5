#version 450 core
// From light to sRGB.
#include "bindings.glsl"
#include "quality.glsl"
#include "colour.glsl"

layout(binding = kSourceUnit) uniform sampler2D light;
layout(binding = kSecondSourceUnit) uniform sampler2D bloom;
uniform float gain;
uniform vec2 shares;  // of those two
uniform bool is_filmic;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;  // times its opacity, and that

// Colours are kept as they are up to a shoulder, then roll off towards white.
vec3 plain(vec3 c) {
  const float kShoulder = 0.7;
  float peak = max(max(c.r, c.g), max(c.b, kShoulder));
  float over = (peak - kShoulder) / (1.0 - kShoulder);
  float rolled = kShoulder + (1.0 - kShoulder) * over / (1.0 + over);
  return mix(vec3(rolled), c * rolled / peak, 1.0 / (1.0 + 0.3 * (peak - rolled)));
}

// An S in each dye layer, as film has: a toe, more contrast in the middle, and a long shoulder.
// The layers overlap a little, so that a very bright colour goes to white.
vec3 filmic(vec3 c) {
  c = mix(c, vec3(dot(c, vec3(0.25, 0.6, 0.15))), 0.03);
  vec3 raised = c * (c + 0.06);
  return raised / (raised + 0.24 * c + 0.13);
}

void main() {
  vec4 covered = max(texelFetch(light, ivec2(gl_FragCoord.xy), 0), 0.0);
  vec3 c = covered.rgb / max(covered.a, 1e-3);
  if (!kIsLow) c = shares.x * c + shares.y * textureLod(bloom, uv, 0.0).rgb;
  c = min(gain * c, 1e4);
  // Half a code of noise hides the bands in the sky.
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
  colour = covered.a * vec4(to_srgb(is_filmic ? filmic(c) : plain(c)) + dither / 255.0, 1.0);
}
