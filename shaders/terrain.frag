#version 450 core
// Ground with faint contours, as on a surveyor's model.
#include "view.glsl"
#include "solid.glsl"

uniform float shore;  // the height up to which it is sand

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 height_and_side;
layout(location = 0) out vec4 colour;

void main() {
  float height = height_and_side.x;
  float level = 24.0 * height;
  float contour = 1.0 - clamp(abs(fract(level) - 0.5) / (fwidth(level) + 1e-5), 0.0, 1.0);
  vec3 flat_normal = cross(dFdx(point), dFdy(point));
  vec3 n = normalize(normal);
  vec3 albedo = with_flood_map(ground_albedo(height, shore, n) * (1.0 - 0.12 * contour), point.xz);
  if (height_and_side.y > 1e-4) {
    if (dot(flat_normal, flat_normal) > 1e-30) n = normalize(flat_normal);
    albedo = strata_albedo(height);
  }
  colour = seen_as(Finish(kPaint, albedo, 0.05), point, n);
}
