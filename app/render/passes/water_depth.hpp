// The nearness of the particles, drawn as overlapping ellipsoids.
#pragma once

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

// The back is kept as 1 less its nearness, so that for both the greater value is the outer one.
enum class WaterSide { front, back };

class WaterDepthPass {
 public:
  const gl::Texture& draw(const Frame& frame, Size size, bool are_shaped, WaterSide side);
  // The spacing of the water at each pixel, over the scene's, and its body.
  const gl::Texture& grain() const { return grain_; }

 private:
  void list_splats(const Frame& frame);

  gl::Program list_{"splats.comp"};
  gl::Program draw_{"splat.vert", "water_depth.frag"};
  gl::Buffer splats_, command_;
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F}, grain_{GL_RG32F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
