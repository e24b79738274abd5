// Paint on a solid.
#include "environment.glsl"

uniform float highlight;

vec3 light_from_paint(vec3 albedo, vec3 point, vec3 n, float gloss, vec3 direction) {
  vec3 reflected = reflect(direction, n);
  float facing = clamp(-dot(direction, n), 0.0, 1.0);
  vec3 sun_share = sun_visibility(point, n) * sun_at(point);
  float open = openness(point, n);
  albedo = mix(0.8 * albedo, vec3(1.0), 0.06 * highlight);
  vec3 light = mix(albedo * daylight(n, sun_share, open),
                   open * textureLod(sky, reflected, 3.0).rgb + sun_share * sun_glint(reflected, 120.0),
                   gloss * reflectance(facing, 1.45));
  return light + highlight * (0.4 * albedo + 0.3 * pow(1.0 - facing, 4.0));
}

// Sand low down, grass on gentle ground and rock on steep. Heights are from 0 to 1.
vec3 ground_albedo(float height, float shore, vec3 normal) {
  vec3 ground = mix(vec3(0.84, 0.76, 0.58), vec3(0.4, 0.53, 0.27), smoothstep(0.0, 0.15, height - shore));
  ground = mix(ground, vec3(0.58, 0.6, 0.36), smoothstep(0.3, 0.65, height - shore));
  return 0.85 * from_srgb(mix(vec3(0.56, 0.50, 0.43), ground, smoothstep(0.62, 0.86, normal.y)));
}

vec3 strata_albedo(float height) { return from_srgb(vec3(0.46, 0.36, 0.28)) * (0.85 + 0.1 * sin(48.0 * height)); }
