// Droplets, foam and bubbles. They add up in any order to a depth of white water, which is then lit
// as one thing.
#pragma once

#include "render/particle_buffer.hpp"

namespace spindrift {

class SprayPass {
 public:
  // Over the scene. `surface` and `thickness` are the water's, or null.
  void draw(const Frame& frame, double whiteness, const gl::Texture& scene_colour,
            const gl::Texture& scene_nearness, const gl::Texture* surface,
            const gl::Texture* thickness);

 private:
  ParticleBuffer spray_;
  gl::Program add_{"spray.vert", "spray.frag"}, lay_{"screen.vert", "lay_spray.frag"};
  gl::Texture depth_{GL_RGBA16F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
