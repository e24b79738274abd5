#version 450 core
// The distances to where a ray leaves the water, less those to where it enters.
#include "view.glsl"
#include "cut.glsl"

layout(location = 0) in vec3 point;
layout(location = 0) out float thickness;

void main() { thickness = (gl_FrontFacing ? -1.0 : 1.0) * distance(point, start_of_ray(point)); }
