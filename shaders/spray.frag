#version 450 core
#include "bindings.glsl"
#include "view.glsl"
#include "spray.glsl"

layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;

layout(location = 0) in vec2 within;
layout(location = 1) flat in vec4 light_and_depth;
layout(location = 2) flat in vec4 pattern;
layout(location = 3) flat in uint kind;
layout(location = 0) out vec4 sum;  // of light times optical depth, and of that depth

// Walls between the holes of a foam, with a mean near 1.
float lace(vec2 p) {
  p += 0.7 * sin(1.3 * p.yx + pattern.yx);
  float waves = sin(p.x) + sin(0.87 * p.y - 0.5 * p.x + 1.0) + sin(0.87 * p.y + 0.5 * p.x);
  return 3.0 * exp(-2.4 * waves * waves);
}

// Light cannot get into a bubble near its outline, which is therefore a mirror.
float bubble(vec2 p) {
  return 2.2 * smoothstep(0.3, 0.8, dot(p, p)) * (1.0 - smoothstep(0.8, 1.0, dot(p, p))) + 0.08 * step(dot(p, p), 0.8);
}

void main() {
  float inside = max(1.0 - dot(within, within), 0.0);
  float soft = inside * inside;
  float shaped = kind == kFoam ? soft * lace(6.0 * within + pattern.xy) : kind == kBubble ? bubble(within) : soft;
  float depth = light_and_depth.a * mix(soft, shaped, pattern.z);
  // It fades into a solid over a short way, rather than being cut by it.
  float solid = near_plane / max(texelFetch(scene_nearness, ivec2(gl_FragCoord.xy), 0).r, 1e-9);
  depth *= smoothstep(-0.7, 0.0, (solid - near_plane / pattern.w) / spacing);
  sum = depth * vec4(light_and_depth.rgb, 1.0);
}
