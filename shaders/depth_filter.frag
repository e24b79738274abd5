#version 450 core
// One direction of a bilateral filter (Tomasi and Manduchi 1998) whose radius is in metres.
//
// It filters nearness and takes its samples in opposite pairs, with one weight for both. A plane
// then stays exactly a plane, at any slant. Samples that lie far behind are clamped rather than
// dropped (Truong and Yuksel 2018), which keeps silhouettes round and free of noise.
#include "view.glsl"

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) uniform sampler2D grains;
uniform vec2 direction;
uniform float full_radius;  // m, at the scene's spacing

layout(location = 0) out float filtered;

const int kPairs = 5;

float nearness_at(vec2 pixel) {
  return texelFetch(source, ivec2(pixel), 0).r;
}

void main() {
  float centre = nearness_at(gl_FragCoord.xy);
  filtered = centre;
  if (centre == 0.0) return;

  float grain = texelFetch(grains, ivec2(gl_FragCoord.xy), 0).r;
  float radius = grain * full_radius;
  float depth = near_plane / centre;
  vec2 stride = direction * radius / (depth * pixel_angle * float(kPairs));
  float per_metre = centre / depth;  // of nearness
  vec2 room = floor(min(gl_FragCoord.xy, vec2(textureSize(source, 0)) - gl_FragCoord.xy));
  float sum = 0.0;
  float weights = 1.0;
  for (int i = 1; i <= kPairs; ++i) {
    vec2 offset = clamp(round(float(i) * stride), -room, room);
    vec2 pair = vec2(nearness_at(gl_FragCoord.xy + offset), nearness_at(gl_FragCoord.xy - offset));
    pair = (pair - centre) / per_metre;
    float along = float(i) / float(kPairs);
    // Another body in front has no say. Beyond a silhouette the surface curves gently away.
    float in_front = max(pair.x + pair.y, 0.0) + 0.4 * max(max(pair.x, pair.y), 0.0);
    float same_surface = max(1.0 - in_front / (2.0 * radius * along + 3.0 * grain * spacing), 0.0);
    float weight = exp(-2.0 * along * along) * same_surface * same_surface;
    sum += weight * max(pair.x + pair.y, -0.8 * radius * along - 0.4 * grain * spacing);
    weights += 2.0 * weight;
  }
  filtered = centre + per_metre * sum / weights;
}
