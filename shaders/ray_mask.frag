#version 450 core
// Marks the pixels that rays are traced for, so that the depth test spares the others their cost.
#include "bindings.glsl"

layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;
layout(binding = kSurfaceUnit) uniform sampler2D surface;
layout(binding = kGlassUnit) uniform sampler2D glass_nearness;
uniform bool with_water;

layout(location = 0) in vec2 uv;

void main() {
  float water = with_water ? texelFetch(surface, ivec2(gl_FragCoord.xy), 0).w : 0.0;
  gl_FragDepth = max(water, textureLod(glass_nearness, uv, 0.0).r) > textureLod(scene_nearness, uv, 0.0).r ? 1.0 : 0.0;
}
