#version 450 core
// Lays what a Canvas holds over the finished picture.
#include "bindings.glsl"

layout(binding = kSourceUnit) uniform sampler2D cards;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;

void main() {
  colour = textureLod(cards, vec2(uv.x, 1.0 - uv.y), 0.0);
  colour.rgb /= max(colour.a, 1e-3);
}
