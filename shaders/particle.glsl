// cuda/particles/particle_kernels.hpp has the same layout.
struct Particle {
  vec3 position;
  float neighbours;
  vec3 quantities;  // speed, pressure and density
  uint body;
};

layout(std430, binding = 0) readonly buffer Particles { Particle particles[]; };
