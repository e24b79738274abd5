// An ellipsoid that stands for a piece of the water's surface.
struct Splat {
  float centre[3];
  float axes[6];  // a symmetric matrix: its diagonal, and then xy, xz and yz
  float grain;    // as a Particle's
  float body;     // likewise
};

mat3 symmetric(vec3 diagonal, vec3 rest) {
  return mat3(diagonal.x, rest.x, rest.y, rest.x, diagonal.y, rest.z, rest.y, rest.z, diagonal.z);
}
