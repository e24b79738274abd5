// Metres of water along each ray.
#pragma once

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class ThicknessPass {
 public:
  // With four channels it also finds the optical depth.
  explicit ThicknessPass(GLenum format = GL_R32F)
      : thickness_(format, GL_LINEAR), half_blurred_(format, GL_LINEAR) {}

  // Thickness varies slowly, so a small texture will do.
  const gl::Texture& draw(const Frame& frame, Size size);

 private:
  gl::Program splat_{"thickness.vert", "thickness.frag"};
  gl::Program blur_{"screen.vert", "blur.frag"};
  gl::Texture thickness_, half_blurred_;
  gl::Framebuffer target_;
};

}  // namespace spindrift
