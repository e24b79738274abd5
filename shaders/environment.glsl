// The sky and the floor, as functions of a ray. A refracted ray that leaves the picture therefore
// still sees the right thing.
#include "bindings.glsl"
#include "colour.glsl"
#include "light.glsl"

layout(binding = kFloodMapUnit) uniform sampler2D flood_map;  // a place on the scale times wetness, and wetness
layout(binding = kSkyUnit) uniform samplerCube sky;
layout(binding = kFloorTilesUnit) uniform sampler2D floor_tiles;

#include "sea.glsl"

// Paints the flood map over the ground.
vec3 with_flood_map(vec3 albedo, vec2 place) {
  vec2 at = (place - flood_area.xy) * flood_area.zw;
  if (flood_area.z == 0.0 || at != clamp(at, 0.0, 1.0)) return albedo;
  vec2 flood = textureLod(flood_map, at, 0.0).rg;
  return mix(albedo, 0.8 * from_srgb(colour_scale(flood.r / max(flood.g, 1e-4))), smoothstep(0.3, 0.7, flood.g));
}

float distance_to_floor(vec3 origin, vec3 direction) {
  if (!has_floor || direction.y > -1e-6) return kFar;
  return max(origin.y - floor_height, 0.0) / -direction.y;
}

vec3 floor_albedo(vec3 point) {
  vec2 place = point.xz - stage_centre.xz;
  vec3 root = textureLod(floor_tiles, place / (8.0 * tile_size), log2(128.0 * blur_on_level(point) / tile_size)).rgb;
  // The studio's floor darkens away from the stage, so that splashes stand out against it.
  float away = spotlight * spotlight * dot(place, place);
  return with_flood_map(mix(vec3(0.016, 0.024, 0.038), root * root, 1.0 / (1.0 + away * (0.6 + away))), point.xz);
}

vec3 light_on_floor(vec3 point) {
  const vec3 kUp = vec3(0.0, 1.0, 0.0);
  return daylight(kUp, sun_visibility(point, kUp) * sun_through_water(point), openness(point, kUp)) +
         lamplight(point, kUp, kUp, 1.0).matt;
}

// The same where nothing stands in the way.
vec3 light_on_open_floor() { return daylight(vec3(0.0, 1.0, 0.0), vec3(1.0), 1.0); }

// The share of a thing's light that haze leaves.
float clearness(float along) { return exp(-along * along / (visibility * visibility)); }

vec3 environment(vec3 origin, vec3 direction) {
  if (kHasSea) return direction.y < 0.0 ? light_from_sea(origin, direction) : textureLod(sky, direction, 0.0).rgb;
  float along = distance_to_floor(origin, direction);
  vec3 beyond = textureLod(sky, along == kFar ? direction : direction * vec3(1.0, 1e-3, 1.0), 0.0).rgb;
  if (along == kFar) return beyond;
  vec3 point = origin + along * direction;
  return mix(beyond, floor_albedo(point) * light_on_floor(point), clearness(along));
}

// Blurred, and with no shadows.
vec3 rough_environment(vec3 origin, vec3 direction, float level) {
  vec3 beyond = textureLod(sky, direction, level).rgb;
  float along = distance_to_floor(origin, direction);
  if (along == kFar) return beyond;
  return mix(beyond, floor_albedo(origin + along * direction) * light_on_open_floor(), smoothstep(0.0, 0.03 * level, -direction.y));
}
