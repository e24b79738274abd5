// The mean of several pictures, for supersampling and motion blur.
#pragma once

#include "render/program.hpp"

namespace spindrift {

class AccumulationPass {
 public:
  // Where within a pixel a sample lies: Roberts's R2 sequence, from the middle.
  static glm::dvec2 jitter(int sample) {
    return glm::fract(0.5 + static_cast<double>(sample) * glm::dvec2(0.7548777, 0.5698403)) - 0.5;
  }

  // Sample 0 starts it again.
  const gl::Texture& add(const gl::Texture& light, int sample) {
    mean_.resize(light.size());
    target_.draw_to(&mean_);
    if (sample == 0) gl::Framebuffer::clear();
    light.bind(glsl::kSourceUnit);
    const gl::Blending blending(1 / static_cast<float>(sample + 1));
    program_.use();
    gl::draw_triangles(1);
    return mean_;
  }

 private:
  gl::Program program_{"screen.vert", "accumulate.frag"};
  gl::Texture mean_{GL_RGBA32F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
