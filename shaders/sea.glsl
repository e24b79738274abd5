// Open water round the tank, which is drawn but not simulated.
#include "matter.glsl"

const float kWaterGloss = 2500.0;

// Wind waves, each at its own speed in deep water. Those shorter than `blur` would only sparkle.
vec3 sea_normal(vec2 place, float blur) {
  vec2 slope = vec2(0.0);
  float wavelength = 0.3 * stage_size;
  for (int k = 0; k < 16; ++k, wavelength *= 0.77) {
    float bearing = 0.6 + 1.25 * sin(2.4 * float(k));
    vec2 way = vec2(cos(bearing), sin(bearing));
    float number = 2.0 * kPi / wavelength;
    float groups = sin(0.23 * number * dot(place, vec2(-way.y, way.x)) + float(k));  // no crest is long
    float phase = number * dot(way, place) - sqrt(9.81 * number) * sea_time + 1.7 * groups + 5.0 * float(k);
    slope += 0.042 * way * cos(phase) * smoothstep(1.0, 4.0, wavelength / blur);
  }
  return normalize(vec3(-slope.x, 1.0, -slope.y));
}

// The width of a pixel on level water, in metres.
float blur_on_level(vec3 point) {
  return pixel_angle * distance(point, eye) * inversesqrt(max(abs(normalize(point - eye).y), 1e-4));
}

// How much of what is seen at a point of the simulated water is its own, and not the sea's.
float share_beside_sea(vec3 point) {
  if (!kHasSea || !has_tank) return 1.0;
  vec3 gap = tank_half - abs((world_to_tank * vec4(point, 1.0)).xyz);
  return smoothstep(0.5 * spacing, 0.35 * min(tank_half.x, tank_half.z), min(gap.x, gap.z));
}

vec3 light_from_sea(vec3 origin, vec3 direction) {
  const vec3 kUp = vec3(0.0, 1.0, 0.0);
  if (origin.y < sea_level - spacing) return deep_colour(fluid_optics[0]) * daylight(kUp, vec3(1.0), 1.0);
  vec3 point = origin + max(origin.y - sea_level, 0.0) / max(-direction.y, 1e-5) * direction;
  vec3 normal = sea_normal(point.xz, blur_on_level(point));
  // Far off, only the sides of waves that face the eye are seen.
  normal = normalize(normal - 0.14 * smoothstep(-0.25, 0.0, direction.y) * direction);
  vec3 reflected = reflect(direction, normal);
  reflected.y = abs(reflected.y);
  float sun_share = sun_visibility(point, kUp);
  return mix(deep_colour(fluid_optics[0]) * daylight(normal, vec3(sun_share), 1.0),
             textureLod(sky, reflected, 0.0).rgb + sun_share * sun_glint(reflected, kWaterGloss),
             reflectance(clamp(-dot(direction, normal), 0.0, 1.0), fluid_index[0].x));
}
