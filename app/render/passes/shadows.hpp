// The scene as the sun sees it: where obstacles hide it, and what the water does to its light.
#pragma once

#include "render/passes/obstacles.hpp"
#include "render/water_buffers.hpp"

namespace spindrift {

class ShadowPass {
 public:
  ShadowPass();

  // Once a picture, even with no shadows: a driver checks a shadow sampler that is never read.
  void bind() const { nearness_.bind(glsl::kSunNearnessUnit); }
  // It leaves the sun's view in `view`, and binds its results where shaders/light.glsl reads them.
  void draw(const Frame& frame, RenderSettings settings, const ObstaclePass& obstacles,
            gl::Buffer& view, PassTimer& timer);
  // What is left of the sun's light, or gathered, behind the water.
  const gl::Texture& sunlight() const { return sunlight_; }

 private:
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F, GL_LINEAR}, sunlight_{GL_RGBA32F, GL_LINEAR};
  gl::Sampler as_it_is_;
  gl::Framebuffer target_;
  ThicknessPass thickness_{GL_RGBA32F};
  WaterBufferPasses water_;
  gl::Buffer photons_;
  gl::Program trace_{"photons.comp"}, gather_{"screen.vert", "sunlight.frag"};
};

}  // namespace spindrift
