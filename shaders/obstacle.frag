#version 450 core
// Glossy paint.
#include "view.glsl"
#include "colour.glsl"
#include "environment.glsl"

uniform vec3 paint;  // sRGB
uniform float highlight;

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 colour;

void main() {
  vec3 n = normalize(normal);
  vec3 direction = normalize(point - eye);
  vec3 reflected = reflect(direction, n);
  float facing = clamp(-dot(direction, n), 0.0, 1.0);
  float sun_share = sun_visibility(point, n);
  vec3 albedo = mix(from_srgb(paint), vec3(1.0), 0.06 * highlight);
  colour = mix(albedo * daylight(n, sun_share),
               0.4 * sky(reflected) + sun_share * sun_glint(reflected, 120.0),
               0.7 * reflectance(facing, 1.45));
  colour += highlight * (0.4 * albedo + 0.3 * pow(1.0 - facing, 4.0));
}
