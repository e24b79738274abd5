#version 450 core
// Im and Chan's noise, which the water carries. Each moving particle at the surface bears a small
// patch of waves (Lagae and others 2009), whose direction and phase come from its id.
#include "view.glsl"
#include "particle.glsl"
#include "noise.glsl"
#include "sphere.glsl"

uniform float steepness;

layout(location = 0) flat out vec4 sphere;
layout(location = 1) flat out vec4 wave;  // its wave vector, in 1/m, and its phase
layout(location = 2) flat out float slope;

void main() {
  uint i = uint(gl_VertexID / 3);
  Particle particle = particle_at(i);
  vec2 id = vec2(particles[i].id & 0xFFFFu, particles[i].id >> 16 << 2);
  vec4 chance = vec4(hash_of(id), hash_of(id + vec2(0.0, 1.0)), hash_of(id + vec2(0.0, 2.0)), hash_of(id + vec2(0.0, 3.0)));
  float size = spacing * particle.size;
  float wavelength = (0.7 + 0.9 * chance.z) * size;
  float height = 2.0 * chance.x - 1.0;
  vec3 way = vec3(sqrt(1.0 - height * height) * vec2(cos(2.0 * kPi * chance.y), sin(2.0 * kPi * chance.y)), height);
  wave = 2.0 * kPi * vec4(way / wavelength, chance.w);
  // Water that is slower than a wave of that size stays smooth, and so does a drop.
  float stirred = smoothstep(0.25, 3.0, particle.quantities.x * inversesqrt(9.81 * spacing));
  float seen = smoothstep(2.0, 5.0, wavelength / (pixel_angle * distance(particle.position, eye)));
  slope = steepness * particle.share * stirred * seen * smoothstep(2.0, 8.0, particle.neighbours);
  sphere = vec4(particle.position, slope > 0.0 && !is_buried(i) ? 1.7 * size : 0.0);
  gl_Position = world_to_clip * vec4(covering_corner(sphere, gl_VertexID % 3), 1.0);
}
