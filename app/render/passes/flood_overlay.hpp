// The flood map, as a texture that the ground is painted with.
#pragma once

#include "render/passes/particles.hpp"

namespace spindrift {

class FloodOverlay {
 public:
  // Binds it. Returns its scale, if it is shown.
  std::optional<ColourScale> load(const Frame& frame);

 private:
  gl::Texture texture_{GL_RG16F, GL_LINEAR};
};

}  // namespace spindrift
