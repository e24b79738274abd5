#version 450 core
// Tomasi and Manduchi's (1998) filter: a sample counts for less the more it differs.
#include "depth_filter.glsl"

float weigh(inout vec2 pair, float apart) {
  // Beyond a silhouette the surface curves gently away.
  float in_front = max(pair.x + pair.y, 0.0) + 0.4 * max(max(pair.x, pair.y), 0.0);
  float same_surface = max(1.0 - in_front / (2.0 * apart + 3.0), 0.0);
  pair = vec2(max(pair.x + pair.y, -0.8 * apart - 0.4), 0.0);
  return same_surface * same_surface;
}
