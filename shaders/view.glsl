// What every pass knows.
//
// Depth is kept as nearness: the near plane's distance over the distance along `forward`. It is 0
// where there is nothing, and linear across the picture on any plane.
#include "quality.glsl"
#include "blocks.glsl"

const float kPi = 3.14159265;
const float kFar = 1e30;
// Of an optical depth, in a shadow: less than all, for the light that water scatters on.
const float kShadowThinning = 0.35;

// Scaled so that it advances 1 along `forward`.
vec3 ray_through(vec2 uv) {
  vec2 offset = (2.0 * uv - 1.0) * vec2(tan_half_width, tan_half_height);
  return forward + offset.x * right + offset.y * up;
}

vec3 point_at(vec2 uv, float nearness) { return eye + near_plane / nearness * ray_through(uv); }

float nearness_of(vec3 point) { return near_plane / dot(point - eye, forward); }

// (u, v, nearness)
vec3 project(mat4 to_clip, vec3 point) {
  vec4 clip = to_clip * vec4(point, 1.0);
  return vec3(0.5 * clip.xy + 0.5 * clip.w, clip.z) / clip.w;
}

bool is_in_picture(vec3 projected) {
  return projected.z > 0.0 && projected.xy == clamp(projected.xy, 0.0, 1.0);
}
