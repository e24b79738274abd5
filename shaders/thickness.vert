#version 450 core
#include "view.glsl"
#include "particle.glsl"
#include "particle_matter.glsl"
#include "sphere.glsl"

layout(location = 0) out vec3 from_eye;
layout(location = 1) flat out vec4 sphere;
layout(location = 2) flat out vec4 amount;

void main() {
  uint i = uint(gl_VertexID / 3);
  if (burial_of(i) == kLed) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);  // out of sight
    return;
  }
  Particle particle = particle_at(i);
  if (burial_of(i) == kLeading) {  // as one particle of twice the spacing
    for (uint k = 1u; k < kRun; ++k) particle.position += particle_at(i + k).position;
    particle.position /= float(kRun);
    particle.size *= 2.0;
  }
  float volume = particle.share * particle.size * particle.size * particle.size;
  vec4 optics = optics_of(i);
  amount = volume * vec4(1.0, optics.rgb + optics.a);
  // Discs this wide overlap enough that a lattice of them shows no pattern.
  sphere = vec4(particle.position, volume > 0.0 ? 1.7 * spacing * max(particle.size, 0.5) : 0.0);
  vec3 corner = covering_corner(sphere, gl_VertexID % 3);
  from_eye = corner - eye;
  gl_Position = world_to_clip * vec4(corner, 1.0);
}
