// Shades the water at the surface's resolution, and lays it over the rest of the scene.
#pragma once

#include "render/gl.hpp"

namespace spindrift {

class WaterPass {
 public:
  void draw(const gl::Texture& scene_colour, const gl::Texture& scene_nearness,
            const gl::Texture& surface, const gl::Texture& thickness) {
    light_.resize(surface.size());
    target_.draw_to(&light_);
    scene_colour.bind(0);
    scene_nearness.bind(1);
    surface.bind(2);
    thickness.bind(3);
    program_.use();
    gl::draw_triangles(1);

    target_.draw_to(&scene_colour);
    light_.bind(0);
    const gl::Blending blending(gl::Blending::Mode::over);
    lay_.use();
    gl::draw_triangles(1);
  }

 private:
  gl::Program program_{"screen.vert", "water.frag"};
  gl::Program lay_{"screen.vert", "lay_water.frag"};
  gl::Texture light_{GL_RGBA16F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
