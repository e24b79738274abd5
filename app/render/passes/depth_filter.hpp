// Smooths the spheres into one surface, and keeps separate bodies apart.
#pragma once

#include "render/gl.hpp"

namespace spindrift {

class DepthFilterPass {
 public:
  // `radius` is in metres, so the look does not change with distance or resolution. Fine
  // water gets less, by its grain.
  const gl::Texture& draw(const gl::Texture& nearness, const gl::Texture& grain, double radius);

 private:
  gl::Program program_{"screen.vert", "depth_filter.frag"};
  gl::Texture first_{GL_R32F}, second_{GL_R32F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
