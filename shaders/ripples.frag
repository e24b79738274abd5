#version 450 core
// Adds a patch's slope where it reaches the surface that is seen.
#include "bindings.glsl"
#include "view.glsl"

layout(binding = kSurfaceUnit) uniform sampler2D surface;

layout(location = 0) flat in vec4 sphere;
layout(location = 1) flat in vec4 wave;
layout(location = 2) flat in float slope;
layout(location = 0) out vec4 sum;

void main() {
  float nearness = texelFetch(surface, ivec2(gl_FragCoord.xy), 0).w;
  vec3 offset = point_at(gl_FragCoord.xy / vec2(textureSize(surface, 0)), max(nearness, 1e-9)) - sphere.xyz;
  float inside = 1.0 - dot(offset, offset) / (sphere.w * sphere.w);
  if (!(inside > 0.0)) discard;
  sum = vec4(slope * inside * inside * cos(dot(wave.xyz, offset) + wave.w) * normalize(wave.xyz), 0.0);
}
