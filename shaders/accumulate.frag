#version 450 core
#include "bindings.glsl"
layout(binding = kSourceUnit) uniform sampler2D light;

layout(location = 0) out vec4 colour;

// One sample of a glint would outweigh all the others.
void main() { colour = min(texelFetch(light, ivec2(gl_FragCoord.xy), 0), 24.0); }
