// The scene as the sun sees it: where obstacles hide it, and how much water it passes through.
#pragma once

#include "render/passes/obstacles.hpp"
#include "render/passes/thickness.hpp"

namespace spindrift {

class ShadowPass {
 public:
  ShadowPass();

  // The current view must be the sun's.
  void draw(const Frame& frame, const ObstaclePass& obstacles);
  // Binds the results where shaders/environment.glsl reads them.
  void bind() const;

 private:
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F, GL_LINEAR};
  gl::Framebuffer target_;
  ThicknessPass thickness_pass_{GL_RGBA32F};
  const gl::Texture* thickness_ = nullptr;
};

}  // namespace spindrift
