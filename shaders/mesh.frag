#version 450 core
// Both sides of a face are lit alike.
#include "view.glsl"
#include "paint.glsl"

uniform vec3 paint;  // sRGB

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 in_model;
layout(location = 3) flat in uint face_paint;
layout(location = 0) out vec3 colour;

const uint kFacade = 2u;

// One to each 3 m of a storey, faded where they are smaller than pixels.
float window() {
  vec2 p = vec2(in_model.x + in_model.z, in_model.y) / 3.0;
  vec2 blur = fwidth(p) + 1e-5;
  vec2 inside = clamp((vec2(0.19, 0.25) - abs(fract(p) - 0.52)) / blur + 0.5, 0.0, 1.0);
  return mix(inside.x * inside.y, 0.19, smoothstep(0.3, 0.6, max(blur.x, blur.y)));
}

void main() {
  vec3 flat_normal = cross(dFdx(point), dFdy(point));
  vec3 n = normalize(dot(normal, flat_normal) < 0.0 ? -normal : normal);
  uint coat = face_paint >> 24;
  vec3 albedo = from_srgb(coat == 0u ? paint : unpackUnorm4x8(face_paint).bgr);
  float glass = float(coat == kFacade) * window();
  albedo = mix(albedo, vec3(0.03, 0.05, 0.08), glass);
  colour = light_from_paint(albedo, point, n, coat == 0u ? 0.7 : 0.1 + 0.9 * glass, normalize(point - eye));
}
