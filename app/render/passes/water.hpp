// Shades the water over the rest of the scene.
#pragma once

#include "render/gl.hpp"

namespace spindrift {

class WaterPass {
 public:
  const gl::Texture& draw(const gl::Texture& scene_colour, const gl::Texture& scene_nearness,
                          const gl::Texture& surface, const gl::Texture& thickness) {
    light_.resize(scene_colour.size());
    target_.draw_to(&light_);
    scene_colour.bind(0);
    scene_nearness.bind(1);
    surface.bind(2);
    thickness.bind(3);
    program_.use();
    gl::draw_triangles(1);
    return light_;
  }

 private:
  gl::Program program_{"screen.vert", "water.frag"};
  gl::Texture light_{GL_RGBA16F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
