// A FrameParticle, of cuda/frame/frame_particle.hpp.
#include "bindings.glsl"
struct StoredParticle {
  float numbers[7];
  uint body;
  uint bytes;
  uint shape[5];
  uint id;
};

layout(std430, binding = kParticlesBuffer) readonly buffer Particles { StoredParticle particles[]; };

struct Particle {
  vec3 position;
  float neighbours;
  vec3 quantities;  // speed, pressure and density
  uint body;
  float size, grain, share;
  uint step_level, role;
};

Particle particle_at(uint i) {
  float[7] n = particles[i].numbers;
  uint bytes = particles[i].bytes;
  vec3 fractions = vec3(uvec3(bytes, bytes >> 8, bytes >> 16) & 0xFFu) / 240.0;
  return Particle(vec3(n[0], n[1], n[2]), n[3], vec3(n[4], n[5], n[6]), particles[i].body,
                  fractions.x, fractions.y, fractions.z, bytes >> 24 & 0xFu, bytes >> 28);
}

// Where two scales overlap, one of them is drawn.
bool is_shown(Particle particle) { return particle.share >= 0.5; }

// A Burial. The leader of a run of deep particles stands for them all.
const uint kExposed = 0u, kLeading = 2u, kLed = 3u, kRun = 8u;
uint burial_of(uint i) { return particles[i].shape[4] >> 16; }
bool is_buried(uint i) { return burial_of(i) != kExposed; }

// Three numbers of its shape, from the `first`, in its own spacings.
vec3 shape_row(uint i, int first) {
  vec3 row;
  for (int k = first; k < first + 3; ++k) row[k - first] = float(bitfieldExtract(int(particles[i].shape[k / 2]), k % 2 * 16, 16));
  return row / 8192.0;
}
