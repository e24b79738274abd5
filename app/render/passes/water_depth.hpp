// The nearness of the particles, drawn as overlapping spheres.
#pragma once

#include "render/gl.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class WaterDepthPass {
 public:
  const gl::Texture& draw(const Frame& frame, Size size);
  // The spacing of the water at each pixel, over the scene's.
  const gl::Texture& grain() const { return grain_; }

 private:
  void list_splats(const Frame& frame);

  gl::Program list_{"splats.comp"};
  gl::Program draw_{"splat.vert", "water_depth.frag"};
  gl::Buffer splats_, command_;
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F}, grain_{GL_R8};
  gl::Framebuffer target_;
};

}  // namespace spindrift
