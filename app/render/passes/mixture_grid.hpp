// What light meets inside the water. Where there are several fluids, any substances or glass, this
// is a grid that rays march through.
#pragma once

#include "render/particle_buffer.hpp"

namespace spindrift {

// Kubelka and Munk's absorption in rgb, and their scattering in a, in 1/m. Those of a mixture are
// the means by volume, so blue paint and yellow make green.
glm::dvec4 optics_of(const Look& look);
// With a mirror's reflectance as a very high one.
double index_of(const Look& look);

class MixtureGridPass {
 public:
  // Binds the results where shaders/matter.glsl and medium.glsl read them.
  void draw(const Frame& frame, const RenderSettings& settings);

 private:
  void fill_grid(const Frame& frame, const glm::ivec3& cells);

  ParticleBuffer matter_;
  gl::Buffer block_, sums_;
  gl::Program add_{"medium_sums.comp"}, divide_{"medium_means.comp"};
  gl::Volume optics_{GL_RGBA16F}, index_{GL_RG16F};
};

}  // namespace spindrift
