// cuda/particles/particle_kernels.hpp has the same layout.
struct Particle {
  vec3 position;
  float neighbours;
  vec3 quantities;  // speed, pressure and density
  uint body;
  float size;    // its spacing, over the scene's
  float grain;   // likewise, of the surface around it
  float share;   // of it that counts as water
  uint labels;   // its step level, and above that its role
};

layout(std430, binding = 0) readonly buffer Particles { Particle particles[]; };

// Where two scales overlap, one of them is drawn.
bool is_shown(Particle particle) { return particle.share >= 0.5; }
