// The sky, the floor and their light, as functions of a ray. A refracted ray that leaves the
// picture therefore still sees the right thing.
#include "colour.glsl"

layout(binding = 5) uniform sampler2D flood_map;  // a place on the scale times wetness, and wetness
layout(binding = 6) uniform sampler2DShadow sun_nearness;
layout(binding = 7) uniform sampler2D sun_thickness;  // see thickness.frag

const vec3 kSunlight = vec3(1.0, 0.93, 0.80) * 0.95;  // on a white surface that faces it
const vec3 kSkylight = vec3(0.40, 0.47, 0.58);
const vec3 kHorizon = vec3(0.74, 0.82, 0.90);

vec3 sky(vec3 direction) {
  float height = max(direction.y, 0.0);
  vec3 colour = mix(vec3(0.45, 0.8, 1.6), kHorizon, exp(-3.0 * height));
  // Soft clouds, which give reflections something to show the surface's shape by.
  vec2 p = 2.2 * direction.xz / (height + 0.35);
  p += 0.6 * sin(1.7 * p.yx + vec2(0.5, 2.0));
  float cloud = smoothstep(0.1, 0.9, sin(p.x + 0.8) * sin(1.3 * p.y) + 0.2 * sin(3.1 * p.x + 2.3 * p.y));
  colour = mix(colour, vec3(4.2, 4.1, 3.9), 0.8 * cloud * smoothstep(0.08, 0.5, height));
  float glow = max(dot(direction, to_sun), 0.0);
  return colour + 1.5 * kSunlight * pow(glow, 24.0);
}

// The sun in a surface of some gloss. A glossier one has a smaller, brighter glint.
vec3 sun_glint(vec3 reflected, float gloss) {
  return kSunlight * 0.25 * gloss * exp(gloss * (dot(reflected, to_sun) - 1.0));
}

// The share of the sun that no obstacle hides.
float sun_visibility(vec3 point, vec3 normal) {
  if (!has_shadows) return 1.0;
  vec3 at = project(world_to_sun, point + 0.006 * stage_size * normal);
  if (!is_in_picture(at)) return 1.0;
  vec2 tap = vec2(1.2, 0.4) / vec2(textureSize(sun_nearness, 0));
  float lit = 0.0;
  for (int i = 0; i < 4; ++i, tap = vec2(-tap.y, tap.x)) {
    lit += texture(sun_nearness, vec3(at.xy + tap, at.z));
  }
  return 0.25 * lit;
}

// What the water above a point on the floor leaves of the sunlight.
vec3 sun_through_water(vec3 point) {
  vec3 at = project(world_to_sun, point);
  if (!has_shadows || !is_in_picture(at)) return vec3(1.0);
  vec4 depth = textureLod(sun_thickness, at.xy, 0.0);
  float scattered = 0.3 * smoothstep(0.0, 4.0 * spacing, depth.x);
  return (1.0 - scattered) * exp(-0.3 * depth.yzw);
}

// Chequered tiles with joints, averaged over a pixel that is `blur` metres wide.
vec3 floor_albedo(vec2 place, float blur) {
  vec2 p = place / tile_size;
  float w = blur / tile_size + 1e-4;
  // The mean of a square wave is the difference of its integral, a triangle wave.
  vec2 side = 2.0 * (abs(fract(0.5 * (p - 0.5 * w)) - 0.5) - abs(fract(0.5 * (p + 0.5 * w)) - 0.5)) / w;
  vec3 tile = mix(vec3(0.40, 0.41, 0.43), vec3(0.54, 0.53, 0.51), 0.5 + 0.5 * side.x * side.y);
  const float kJoint = 0.03;
  float spread = max(w, kJoint);
  vec2 joint = kJoint / spread * (1.0 - smoothstep(0.0, spread, 0.5 - abs(fract(p) - 0.5)));
  return tile * (1.0 - 0.55 * max(joint.x, joint.y));
}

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

vec3 environment(vec3 origin, vec3 direction) {
  float along = distance_to_floor(origin, direction);
  if (along == kFar) return sky(direction) * (1.0 + 0.6 * min(direction.y, 0.0));
  vec3 point = origin + along * direction;
  float blur = pixel_angle * distance(point, eye) * inversesqrt(-direction.y);
  vec3 sun = to_sun.y * sun_visibility(point, vec3(0, 1, 0)) * sun_through_water(point);
  // The floor darkens away from the stage, so that splashes stand out against it.
  vec2 place = point.xz - stage_centre.xz;
  float away = 2.2 * dot(place, place) / (stage_size * stage_size);
  vec3 albedo = floor_albedo(place, 1.5 * blur);
  albedo = mix(vec3(0.035, 0.055, 0.085), albedo, 1.0 / (1.0 + away * (0.6 + away)));
  vec3 colour = with_flood_map(albedo, point.xz) * (kSkylight + sun * kSunlight);
  float haze = along / (16.0 * stage_size + 4.0 * distance(eye, stage_centre));
  return mix(kHorizon, colour, exp(-haze * haze));
}

// Light from the sun and the sky on a matt surface.
vec3 daylight(vec3 normal, float sun_share) {
  vec3 ambient = mix(vec3(0.42, 0.41, 0.40), 1.15 * kSkylight, 0.5 + 0.5 * normal.y);
  return ambient + sun_share * max(dot(normal, to_sun), 0.0) * kSunlight;
}

// Fresnel's equations for unpolarised light that enters a denser medium.
float reflectance(float cos_in, float index) {
  float cos_out = sqrt(1.0 - (1.0 - cos_in * cos_in) / (index * index));
  vec2 a = vec2(cos_in, cos_out);
  vec2 amplitude = (a - index * a.yx) / (a + index * a.yx + 1e-6);
  return 0.5 * dot(amplitude, amplitude);
}
