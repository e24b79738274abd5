// The slope of ripples finer than a particle, at each pixel of the water's surface.
#pragma once

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class RipplePass {
 public:
  const gl::Texture& draw(const Frame& frame, const gl::Texture& surface, double strength) {
    constexpr double kSteepness = 0.11;
    slope_.resize(surface.size());
    target_.draw_to(&slope_);
    gl::Framebuffer::clear();
    surface.bind(glsl::kSurfaceUnit);
    const gl::Blending adding(gl::Blending::Mode::add);
    program_.use().set("steepness", static_cast<float>(kSteepness * strength));
    gl::draw_triangles(frame.particles.size());
    return slope_;
  }

 private:
  gl::Program program_{"ripples.vert", "ripples.frag"};
  gl::Texture slope_{GL_RGBA16F};
  gl::Framebuffer target_;
};

}  // namespace spindrift
