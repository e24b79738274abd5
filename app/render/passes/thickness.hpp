// Metres of water along each ray.
#pragma once

#include "render/gl.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class ThicknessPass {
 public:
  // Thickness varies slowly, so a small texture will do.
  const gl::Texture& draw(const Frame& frame, Size size);

 private:
  gl::Program splat_{"thickness.vert", "thickness.frag"};
  gl::Program blur_{"screen.vert", "blur.frag"};
  gl::Texture thickness_{GL_R32F, GL_LINEAR}, half_blurred_{GL_R32F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
