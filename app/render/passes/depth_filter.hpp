// Smooths the splats into one surface, and keeps separate bodies apart.
#pragma once

#include "render/passes/water_depth.hpp"

namespace spindrift {

class DepthFilterPass {
 public:
  // `radius` is in metres, so the look does not change with distance or resolution. Fine
  // water gets less, by its grain.
  const gl::Texture& draw(const gl::Texture& nearness, const gl::Texture& grain, DepthFilter kind,
                          double radius, WaterSide side);

 private:
  gl::Program narrow_{"screen.vert", "narrow_range.frag"},
      bilateral_{"screen.vert", "bilateral.frag"};
  gl::Texture first_{GL_R32F}, second_{GL_R32F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
