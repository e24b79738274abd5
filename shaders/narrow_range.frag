#version 450 core
// Truong and Yuksel's (2018) filter. Samples within a narrow range count in full, and the range
// follows the surface outwards. A pair with a sample in front of it is left out, and a sample behind
// it is clamped. Both limits are soft here, so that nothing flickers.
#include "depth_filter.glsl"

const float kRange = 3.0;  // spacings

vec2 reached = vec2(0.0);  // by the surface, on each side

float weigh(inout vec2 pair, float apart) {
  vec2 beyond = smoothstep(kRange, 2.0 * kRange, abs(pair - reached));
  vec2 in_front = beyond * step(reached, pair);
  reached = mix(pair, reached, beyond);
  // A clamped sample carries on the slope of its opposite, and curves away a little.
  pair = mix(pair, -reached.yx * (1.0 - beyond.yx) - 0.55 * apart - 0.3, beyond);
  pair = vec2(max(pair.x + pair.y, -1.2 * apart - 0.6), 0.0);
  return (1.0 - in_front.x) * (1.0 - in_front.y);
}
