// The sky and the floor, or only the shadows on it.
#pragma once

#include "render/program.hpp"

namespace spindrift {

class BackdropPass {
 public:
  // Fills both textures, and leaves them as the target for whatever stands in front.
  void draw(const gl::Texture& colour, const gl::Texture& nearness, bool is_transparent) const {
    target_.draw_to(&colour, &nearness);
    gl::Framebuffer::clear();
    (is_transparent ? shadows_ : program_).use();
    gl::draw_triangles(1);
  }

 private:
  gl::Program program_{"screen.vert", "backdrop.frag"},
      shadows_{"screen.vert", "shadow_catcher.frag"};
  gl::Framebuffer target_;
};

}  // namespace spindrift
