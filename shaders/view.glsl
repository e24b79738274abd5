// What every pass knows. app/render/view.hpp has the same layout.
//
// Depth is kept as nearness: the near plane's distance over the distance along `forward`. It is 0
// where there is nothing, and linear across the picture on any plane.
#include "quality.glsl"

layout(std140, binding = 0) uniform View {
  mat4 world_to_clip;
  vec3 eye;      float near_plane;
  vec3 right;    float tan_half_width;
  vec3 up;       float tan_half_height;
  vec3 forward;  float pixel_angle;
};

layout(std140, binding = 1) uniform World {
  mat4 world_to_sun;
  mat4 world_to_tank;
  vec3 tank_half;     float spacing;
  vec3 to_sun;        float floor_height;
  vec3 stage_centre;  float stage_size;
  bool has_tank;      bool has_floor;      bool has_shadows;  float tile_size;
  vec4 flood_area;  // the map's corner in x and z, and 1 over its size; all 0 if none is shown
  vec3 sunlight;      float spotlight;  // on a white surface that faces it; 1 in the studio
  vec4 ambient[6];                      // the sky's, on one that faces +x, -x, +y and so on
  bool has_occlusion; bool is_eye_wet;     float dispersion;  float sample_turn;
};

const float kPi = 3.14159265;
const float kFar = 1e30;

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
