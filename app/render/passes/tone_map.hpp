// From linear light to sRGB.
#pragma once

#include "render/gl.hpp"

namespace spindrift {

class ToneMapPass {
 public:
  const gl::Texture& draw(const gl::Texture& light, double stops) {
    picture_.resize(light.size());
    target_.draw_to(&picture_);
    light.bind(0);
    program_.use().set("gain", static_cast<float>(std::exp2(stops)));
    gl::draw_triangles(1);
    return picture_;
  }

 private:
  gl::Program program_{"screen.vert", "tone_map.frag"};
  gl::Texture picture_{GL_RGBA8, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
