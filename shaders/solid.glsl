// The solid that is being drawn.
#include "material.glsl"

uniform int material, skin;
uniform vec3 paint;  // sRGB
uniform mat4 world_to_grain;
uniform float highlight;

Finish bare_finish(vec3 point) { return finish_of(uint(material), paint, (world_to_grain * vec4(point, 1.0)).xyz); }

// No water is drawn over what lies under the open sea, so that hides it here.
vec4 seen_as(Finish finish, vec3 point, vec3 normal) {
  vec3 direction = normalize(point - eye);
  vec3 light = light_from_solid(finish, point, normal, direction, highlight);
  if (!kHasSea || point.y > sea_level || eye.y < sea_level) return vec4(light, 1.0);
  float open = 1.0 - share_beside_sea(eye + (sea_level - eye.y) / direction.y * direction);
  return vec4(mix(light, light_from_sea(eye, direction), sqrt(open) * smoothstep(0.0, 2.0 * spacing, sea_level - point.y)), 1.0);
}
