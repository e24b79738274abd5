#version 450 core
// The radius of a thin lens's blur circle, in pixels. It is negative in front of the focus.
#include "bindings.glsl"
#include "view.glsl"

layout(binding = kSceneNearnessUnit) uniform sampler2D scene_nearness;
layout(binding = kSurfaceUnit) uniform sampler2D surface;
layout(binding = kGlassUnit) uniform sampler2D glass_nearness;
uniform bool has_surface;
uniform float aperture, focus;  // m

layout(location = 0) in vec2 uv;
layout(location = 0) out float radius;

void main() {
  float nearness = max(textureLod(scene_nearness, uv, 0.0).r, textureLod(glass_nearness, uv, 0.0).r);
  if (has_surface) nearness = max(nearness, textureLod(surface, uv, 0.0).w);
  radius = 0.5 * aperture * (1.0 / focus - nearness / near_plane) / pixel_angle;
}
