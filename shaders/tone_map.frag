#version 450 core
// From light to sRGB. Colours are kept as they are up to a shoulder, then roll off towards white.
#include "colour.glsl"

layout(binding = 0) uniform sampler2D light;
uniform float gain;

layout(location = 0) out vec4 colour;  // alpha holds the luma, for anti-aliasing

void main() {
  const float kShoulder = 0.7;
  vec3 c = gain * max(texelFetch(light, ivec2(gl_FragCoord.xy), 0).rgb, 0.0);
  float peak = max(c.r, max(c.g, c.b));
  if (peak > kShoulder) {
    float over = (peak - kShoulder) / (1.0 - kShoulder);
    float rolled = kShoulder + (1.0 - kShoulder) * over / (1.0 + over);
    c = mix(vec3(rolled), c * rolled / peak, 1.0 / (1.0 + 0.3 * (peak - rolled)));
  }
  // Half a code of noise hides the bands in the sky.
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
  colour.rgb = to_srgb(c) + dither / 255.0;
  colour.a = dot(colour.rgb, vec3(0.299, 0.587, 0.114));
}
