#version 450 core
// Sand low down, grass on gentle ground, rock on steep, and faint contours, as on a surveyor's model.
#include "view.glsl"
#include "paint.glsl"

uniform float shore;  // the height up to which it is sand

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 height_and_side;
layout(location = 0) out vec3 colour;

void main() {
  float height = height_and_side.x;
  float level = 24.0 * height;
  float contour = 1.0 - clamp(abs(fract(level) - 0.5) / (fwidth(level) + 1e-5), 0.0, 1.0);
  vec3 flat_normal = cross(dFdx(point), dFdy(point));
  vec3 n = normalize(normal);
  vec3 ground = mix(vec3(0.86, 0.77, 0.58), vec3(0.42, 0.56, 0.28), smoothstep(0.0, 0.15, height - shore));
  ground = mix(ground, vec3(0.62, 0.64, 0.38), smoothstep(0.3, 0.65, height - shore));
  ground = mix(vec3(0.56, 0.50, 0.43), ground, smoothstep(0.62, 0.86, n.y));
  vec3 albedo = with_flood_map(from_srgb(ground) * (1.0 - 0.16 * contour), point.xz);
  if (height_and_side.y > 1e-4) {
    if (dot(flat_normal, flat_normal) > 1e-30) n = normalize(flat_normal);
    albedo = from_srgb(vec3(0.46, 0.36, 0.28)) * (0.85 + 0.1 * sin(2.0 * level));
  }
  colour = light_from_paint(albedo, point, n, 0.05);
}
