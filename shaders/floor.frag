#version 450 core
// Eight tiles by eight of the floor. It holds the albedo's square root, for the sake of dark ones.
#include "noise.glsl"

uniform int kind;  // a FloorKind

layout(location = 0) in vec2 uv;
layout(location = 0) out vec3 colour;

const int kTiles = 1, kSlate = 2, kWood = 3, kSand = 4, kPlain = 5, kMarble = 6;

// 1 in the joints between cells, which are `width` of a cell wide.
float joint(vec2 p, vec2 width) {
  vec2 inside = smoothstep(0.25 * width, 0.75 * width, 0.5 - abs(fract(p) - 0.5));
  return 1.0 - inside.x * inside.y;
}

void main() {
  vec2 p = 8.0 * uv;
  float grain = fractal(uv, kind == kWood ? vec2(6.0, 128.0) : vec2(24.0));
  vec3 albedo = mix(vec3(0.27, 0.28, 0.3), vec3(0.42, 0.415, 0.4), mod(floor(p.x) + floor(p.y), 2.0));
  albedo *= (0.9 + 0.2 * grain) * (1.0 - 0.55 * joint(p, vec2(0.025)));
  if (kind == kTiles) {
    float batch = hash_of(floor(2.0 * p));
    albedo = mix(vec3(0.26, 0.34, 0.4), vec3(0.38, 0.43, 0.46), batch) * (1.0 - 0.5 * joint(2.0 * p, vec2(0.05)));
  } else if (kind == kSlate) {
    albedo = vec3(0.15, 0.155, 0.155) * (0.72 + 0.25 * hash_of(floor(p)) + 0.3 * grain);
    albedo = mix(albedo, vec3(0.26), joint(p, vec2(0.025)));
  } else if (kind == kWood) {
    vec2 plank = vec2(fract(uv.x + hash_of(floor(p.yy))), p.y);
    albedo = mix(vec3(0.06, 0.032, 0.018), vec3(0.33, 0.2, 0.115), 1.3 * grain - 0.3 + 0.3 * hash_of(floor(p.yy) + 9.0));
    albedo = max(albedo, 0.015) * (1.0 - 0.65 * joint(plank, vec2(0.003, 0.025)));
  } else if (kind == kSand) {
    float ripple = sin(radians(360.0) * (20.0 * uv.x + 6.0 * uv.y + 5.0 * fractal(uv, vec2(4.0))));
    albedo = vec3(0.4, 0.32, 0.21) * (0.78 + 0.25 * grain + 0.04 * ripple + 0.18 * hash_of(gl_FragCoord.xy));
  } else if (kind == kPlain) {
    albedo = vec3(0.4, 0.42, 0.45) * (0.96 + 0.08 * grain);
  } else if (kind == kMarble) {
    float warp = fractal(uv, vec2(2.0));
    float vein = abs(sin(radians(180.0) * (uv.x + 2.0 * uv.y + 2.6 * warp)));
    float thread = abs(sin(radians(180.0) * (3.0 * uv.x - uv.y + 4.0 * fractal(uv + 0.3, vec2(3.0)))));
    albedo = vec3(0.46, 0.445, 0.42) * (0.8 + 0.2 * grain + 0.2 * warp) * (1.0 - 0.8 * warp * exp(-6.0 * vein)) * (1.0 - 0.25 * exp(-12.0 * thread));
  }
  colour = sqrt(0.72 * albedo);
}
