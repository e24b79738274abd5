// The legend of a colour scale. It is part of the picture, so videos have it too.
#pragma once

#include "render/passes/particles.hpp"

namespace spindrift {

class LegendPass {
 public:
  // Row 0 is the lowest, and starts at least so many pixels up.
  void draw(const gl::Texture& picture, const ColourScale& scale, int row, int least_bottom);

 private:
  void write_labels(Size card, const ColourScale& scale);

  gl::Program program_{"screen.vert", "legend.frag"};
  gl::Texture lettering_{GL_R8};
  gl::Framebuffer target_;
  ColourScale written_;
};

}  // namespace spindrift
