#version 450 core
// Both sides of a face are lit alike.
#include "view.glsl"
#include "solid.glsl"

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 in_model;
layout(location = 3) flat in uint face_paint;
layout(location = 4) in vec3 corner_weights;
layout(location = 0) out vec4 colour;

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
  Finish finish = finish_of_face(bare_finish(point), face_paint, uint(skin), corner_weights);
  float pane = float(face_paint >> 24 == kFacade) * window();
  finish.albedo = mix(finish.albedo, vec3(0.03, 0.05, 0.08), pane);
  finish.gloss = mix(finish.gloss, 1.0, pane);
  colour = seen_as(finish, point, n);
}
