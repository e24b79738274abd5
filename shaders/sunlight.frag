#version 450 core
// What is left of the sun's light behind the water, in rgb, and the water's nearness in a.
#include "bindings.glsl"
#include "view.glsl"

layout(binding = kSurfaceUnit) uniform sampler2D surface;
layout(binding = kThicknessUnit) uniform sampler2D thickness;  // see thickness.frag
layout(std430, binding = kPhotonsBuffer) readonly buffer Photons { uint photons[]; };
uniform bool has_photons;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 light;

void main() {
  vec4 depth = textureLod(thickness, uv, 0.0);
  light = vec4(exp(-kShadowThinning * depth.yzw), 0.0);
  if (kIsLow || !has_photons) {
    light.rgb *= 1.0 - 0.3 * smoothstep(0.0, 4.0 * spacing, depth.x);
    return;
  }
  int side = textureSize(surface, 0).x;
  float sum = 0.0;
  for (int k = 0; k < 9; ++k) {
    ivec2 offset = ivec2(k % 3, k / 3) - 1;
    ivec2 texel = clamp(ivec2(gl_FragCoord.xy) + offset, 0, side - 1);
    float straight = texelFetch(surface, texel, 0).w == 0.0 ? 1.0 : 0.0;
    sum += float((2 - abs(offset.x)) * (2 - abs(offset.y))) * (straight + float(photons[texel.y * side + texel.x]) / 4096.0);
  }
  light = vec4(light.rgb * sum / 16.0, texelFetch(surface, ivec2(gl_FragCoord.xy), 0).w);
}
