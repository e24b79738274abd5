// Paint on a solid, in daylight.
#include "environment.glsl"

uniform float highlight;

vec3 light_from_paint(vec3 albedo, vec3 point, vec3 n, float gloss) {
  vec3 direction = normalize(point - eye);
  vec3 reflected = reflect(direction, n);
  float facing = clamp(-dot(direction, n), 0.0, 1.0);
  float sun_share = sun_visibility(point, n);
  albedo = mix(albedo, vec3(1.0), 0.06 * highlight);
  vec3 light = mix(albedo * daylight(n, sun_share),
                   0.4 * sky(reflected) + sun_share * sun_glint(reflected, 120.0),
                   gloss * reflectance(facing, 1.45));
  return light + highlight * (0.4 * albedo + 0.3 * pow(1.0 - facing, 4.0));
}
