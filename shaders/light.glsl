// The light that falls on a point, from the sun, the sky and the lamps.
#include "bindings.glsl"
layout(binding = kSunNearnessUnit) uniform sampler2DShadow sun_nearness;
layout(binding = kSunlightUnit) uniform sampler2D sun_behind_water;  // see sunlight.frag
layout(binding = kSunBlockersUnit) uniform sampler2D sun_blockers;     // sun_nearness, as it is
layout(binding = kSpansUnit) uniform sampler2D spans;            // see span.frag
layout(binding = kLampNearnessUnit) uniform sampler2DShadow lamp_nearness;  // a quarter for each

// Of `count` in a disc, evenly spread (Vogel's spiral). Each sample of a picture turns them.
vec2 in_disc(int k, int count) {
  float angle = 2.39996 * float(k) + sample_turn;
  return sqrt((float(k) + 0.5) / float(count)) * vec2(cos(angle), sin(angle));
}

// The share of the sun that no obstacle hides. A shadow is softer the further it falls (Fernando
// 2005).
float sun_visibility(vec3 point, vec3 normal) {
  vec3 at = project(world_to_sun, point + 0.005 * stage_size * normal);
  if (!has_shadows || !is_in_picture(at)) return 1.0;
  float radius = 1.6 / 1024.0;
  if (!kIsLow) {
    const float kWidest = 0.014;
    const float kSpread = 0.6;  // the sun's radius, over half the angle of its view, halved
    vec2 blockers = vec2(0.0, 1e-6);
    for (int k = 0; k < 6; ++k) {
      float lead = textureLod(sun_blockers, at.xy + 0.5 * kWidest * in_disc(k, 6), 0.0).r / at.z - 1.0;
      blockers += lead > 0.0 ? vec2(lead, 1.0) : vec2(0.0);
    }
    radius = clamp(kSpread * blockers.x / blockers.y, radius, kWidest);
    at = project(world_to_sun, point + (0.003 + 1.3 * radius) * stage_size * normal);
  }
  const int kTaps = kIsLow ? 3 : 12;
  float lit = 0.0;
  for (int k = 0; k < kTaps; ++k) lit += textureLod(sun_nearness, vec3(at.xy + radius * in_disc(k, kTaps), at.z), 0.0);
  return lit / float(kTaps);
}

// What the water leaves of the sun's light, or gathers, at a point that is behind all of it.
vec3 sun_through_water(vec3 point) {
  vec3 at = project(world_to_sun, point);
  return has_shadows && is_in_picture(at) ? textureLod(sun_behind_water, at.xy, 0.0).rgb : vec3(1.0);
}

// How far a point is behind the water that the sun first meets, in metres, about.
float depth_from_sun(vec3 point) {
  vec3 at = project(world_to_sun, point);
  vec4 fronts = textureGather(sun_behind_water, at.xy, 3);
  return 20.0 * stage_size * (max(max(fronts.x, fronts.y), max(fronts.z, fronts.w)) / at.z - 1.0);
}

// What the water leaves of the sun's light at any point.
vec3 sun_at(vec3 point) {
  if (kIsLow) return vec3(1.0);
  return mix(vec3(1.0), sun_through_water(point), smoothstep(0.5 * spacing, 2.0 * spacing, depth_from_sun(point)));
}

// The share of the sky that solids leave open: one less how full of them ever larger boxes above the
// surface are.
float openness(vec3 point, vec3 normal) {
  if (kIsLow || !has_occlusion) return 1.0;
  const float kWidth = 1.6;  // of the map, in stage sizes
  float open = 1.0;
  for (float level = 2.0; level < 5.5; ++level) {
    float radius = kWidth * exp2(level) / 512.0;
    vec3 centre = (point - stage_centre) / stage_size + radius * normal;
    vec2 place = centre.xz / kWidth + 0.5;
    vec3 span = place == clamp(place, 0.0, 1.0) ? textureLod(spans, place, level).xyz : vec3(0.0);
    vec2 ends = (span.yz / max(span.x, 1e-4) - 4.0) * vec2(1.0, -1.0);
    float overlap = min(ends.x, centre.y + radius) - max(ends.y, centre.y - radius);
    // The map is seen from above, so on a steep side its fine detail would be drawn out into bands.
    float trust = mix(0.25 * max(level - 3.0, 0.0), 0.9, smoothstep(0.5, 0.95, abs(normal.y)));
    open *= 1.0 - trust * span.x * clamp(overlap / (2.0 * radius), 0.0, 1.0);
  }
  float above_floor = has_floor ? (point.y - floor_height) / stage_size : 1.0;
  // Some light finds its way into any hollow.
  return mix(0.3, 1.0, open) * (1.0 - 0.45 * (1.0 - max(normal.y, 0.0)) * (1.0 - smoothstep(0.0, 0.04, above_floor)));
}

// The sky's light on a matt surface.
vec3 skylight(vec3 normal) {
  bvec3 is_ahead = greaterThan(normal, vec3(0.0));
  vec3 share = normal * normal;
  return share.x * (is_ahead.x ? ambient[0] : ambient[1]).rgb + share.y * (is_ahead.y ? ambient[2] : ambient[3]).rgb +
         share.z * (is_ahead.z ? ambient[4] : ambient[5]).rgb;
}

vec3 daylight(vec3 normal, vec3 sun_share, float open) {
  return open * skylight(normal) + sun_share * max(dot(normal, to_sun), 0.0) * sunlight;
}

// A glossier surface has a smaller, brighter glint.
float glint(vec3 reflected, vec3 to_light, float gloss) { return 0.25 * gloss * exp(gloss * (dot(reflected, to_light) - 1.0)); }
 vec3 sun_glint(vec3 reflected, float gloss) { return sunlight * glint(reflected, to_sun, gloss); }

float lamp_visibility(int lamp, vec3 point, vec3 normal) {
  float spread = clamp(0.06 * lamp_ball[lamp].w / distance(point, lamp_ball[lamp].xyz), 0.002, 0.012);
  vec3 at = project(world_to_lamp[lamp], point + 3.0 * spread * distance(point, lamp_ball[lamp].xyz) * normal);
  if (!has_shadows || !is_in_picture(at)) return 1.0;
  float lit = 0.0;
  for (int k = 0; k < 8; ++k) {
    vec2 place = clamp(at.xy + spread * in_disc(k, 8), 0.002, 0.998) + vec2(lamp & 1, lamp >> 1);
    lit += textureLod(lamp_nearness, vec3(0.5 * place, at.z), 0.0);
  }
  return lit / 8.0;
}

// What the lamps give to a matt surface, and what they show in one of some gloss.
struct Lamplight {
  vec3 matt, glints;
};

Lamplight lamplight(vec3 point, vec3 normal, vec3 reflected, float gloss) {
  Lamplight sum = Lamplight(vec3(0.0), vec3(0.0));
  for (int k = 0; kHasLamps && k < lamp_count; ++k) {
    vec3 way = lamp_ball[k].xyz - point;
    float range = max(length(way), lamp_ball[k].w);
    vec3 light = lamp_light[k].rgb / (range * range) * lamp_visibility(k, point, normal);
    float half_angle = lamp_ball[k].w / range;
    sum.matt += light * max(dot(normal, way), 0.0) / range;
    sum.glints += light * glint(reflected, way / range, 1.0 / (1.0 / gloss + 0.5 * half_angle * half_angle));
  }
  return sum;
}

// Fresnel's equations for unpolarised light. `index` is that beyond the surface over that before it.
float reflectance(float cos_in, float index) {
  float cos_out = sqrt(max(1.0 - (1.0 - cos_in * cos_in) / (index * index), 0.0));
  vec2 a = vec2(cos_in, cos_out);
  vec2 amplitude = (a - index * a.yx) / (a + index * a.yx + 1e-6);
  return cos_out > 0.0 ? 0.5 * dot(amplitude, amplitude) : 1.0;
}
