// Rays against what the camera sees of the solids.
#include "bindings.glsl"
layout(binding = kSourceUnit) uniform sampler2D scene_colour;
layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;

uniform bool has_fine_steps;

const float kShort = 0.995;  // stop before the floor, which is no obstacle

float nearness_at(vec3 projected) {
  return is_in_picture(projected) ? textureLod(scene_nearness, projected.xy, 0.0).r : 0.0;
}

// The distance at which a ray meets an obstacle, or kFar. It steps across the picture, and with
// `has_fine_steps` starts with short steps, which find small things close by. The ray must cross a
// surface: passing behind one, as it does behind anything that stands in front of the water, is no hit.
float distance_to_obstacle(vec3 origin, vec3 direction, float reach) {
  const int kSteps = kIsLow ? 8 : 14;
  float approach = -dot(direction, forward);
  if (approach > 0.0) reach = min(reach, 0.5 * dot(origin - eye, forward) / approach);
  vec3 from = project(world_to_clip, origin);
  vec3 to = project(world_to_clip, origin + reach * direction);
  float slack = 2.0 * spacing * from.z * from.z / near_plane;  // in nearness

  vec3 before = from;
  vec3 after = vec3(0.0);
  float along = 0.0;
  float seen = nearness_at(from);
  bool is_fine = !kIsLow && has_fine_steps;
  float shortest = is_fine ? 2.0 / max(length((to.xy - from.xy) * vec2(textureSize(scene_nearness, 0))), 1.0) : 1.0;
  for (int i = 0; i < (is_fine ? 4 : 2) * kSteps && along < 1.0 && after.z == 0.0; ++i) {
    // Stop just behind the surface that is in view, rather than stepping off its edge.
    float just_behind = (from.z - seen + 0.25 * slack) / max(from.z - to.z, 1e-9);
    float stride = min(max(shortest, 0.25 * along), 1.0 / float(kSteps));
    along = min(min(along + stride, 1.0), just_behind > along ? just_behind : 1.0);
    vec3 at = mix(from, to, along);
    seen = nearness_at(at);
    if (seen > at.z && seen < max(before.z, at.z) + 3.0 * slack) after = at; else before = at;
  }
  if (after.z == 0.0) return kFar;
  for (int i = 0; i < 4; ++i) {
    vec3 middle = 0.5 * (before + after);
    if (nearness_at(middle) > middle.z) after = middle; else before = middle;
  }
  if (nearness_at(after) > max(before.z, after.z) + (is_fine ? 0.12 : 1.0) * slack) return kFar;
  return distance(point_at(after.xy, after.z), origin);
}

// One texel, since its neighbour may be of something in front of the water.
vec3 scene_at(vec3 point) {
  return texelFetch(scene_colour, ivec2(clamp(project(world_to_clip, point).xy, 0.0, 0.99999) * vec2(textureSize(scene_colour, 0))), 0).rgb;
}

// What a ray sees, within `reach`.
vec3 light_along(vec3 origin, vec3 direction, float reach) {
  float hit = distance_to_obstacle(origin, direction, min(reach, kShort * distance_to_floor(origin, direction)));
  return hit < kFar ? scene_at(origin + hit * direction) : environment(origin, direction);
}
