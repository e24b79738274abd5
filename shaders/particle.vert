#version 450 core
#include "view.glsl"
#include "particle.glsl"
#include "sphere.glsl"

uniform float radius;    // m
uniform vec3 quantity;   // weights of speed, pressure and density, of which one is 1

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out float value;

void main() {
  Particle particle = particles[gl_VertexID / 3];
  sphere = vec4(particle.position, radius);
  value = dot(quantity, particle.quantities);
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
