#version 450 core
// One face of a glass solid, where no rays are traced. To the eye it is a faint mirror, and to the
// sun an optical depth, as in thickness.frag.
#include "view.glsl"
#include "solid.glsl"

uniform bool is_for_sun;

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec4 colour;

void main() {
  vec3 direction = normalize(point - eye);
  vec3 n = faceforward(normalize(normal), direction, normal);
  float facing = clamp(-dot(direction, n), 0.0, 1.0);
  float mirrored = reflectance(facing, 1.5);
  // Towards its outline, glass also turns aside what it lets through.
  vec3 passed = (1.0 - mirrored) * mix(0.55, 1.0, smoothstep(0.1, 0.6, facing)) * sqrt(from_srgb(paint));
  colour = is_for_sun ? vec4(0.0, -log(max(passed, 0.02)) / kShadowThinning)
                      : vec4(textureLod(sky, reflect(direction, n), 2.0).rgb + 0.3 * paint + highlight, 0.04 + 0.6 * mirrored);
}
