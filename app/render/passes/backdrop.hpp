// The sky and the floor.
#pragma once

#include "render/program.hpp"

namespace spindrift {

class BackdropPass {
 public:
  // Fills both textures, and leaves them as the target for whatever stands in front.
  void draw(const gl::Texture& colour, const gl::Texture& nearness) const {
    target_.draw_to(&colour, &nearness);
    gl::Framebuffer::clear();
    program_.use();
    gl::draw_triangles(1);
  }

 private:
  gl::Program program_{"screen.vert", "backdrop.frag"};
  gl::Framebuffer target_;
};

}  // namespace spindrift
