#version 450 core
#include "view.glsl"
#include "paint.glsl"

uniform vec3 paint;  // sRGB

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 colour;

void main() { colour = light_from_paint(from_srgb(paint), point, normalize(normal), 0.7, normalize(point - eye)); }
