#version 450 core
// The water's front surface, as normals.frag has it. Where the first face is seen from inside, the
// ray came in through the cut.
#include "view.glsl"
#include "cut.glsl"

uniform bool is_back;

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec4 surface;

void main() {
  if (is_cut_away(point) || (is_back && gl_FrontFacing)) discard;
  surface = vec4(normalize(normal), gl_FragCoord.z);
  if (!is_back && !gl_FrontFacing && cut.xyz != vec3(0.0)) surface = vec4(cut.xyz, nearness_of(start_of_ray(point)));
}
