#version 450 core
#include "view.glsl"
#include "solid.glsl"

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec4 colour;

void main() { colour = seen_as(bare_finish(point), point, normalize(normal)); }
