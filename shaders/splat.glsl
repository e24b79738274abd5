// A sphere that stands for a piece of the water's surface.
struct Splat {
  float centre[3];
  float radius;
  float grain;  // as a Particle's
};
