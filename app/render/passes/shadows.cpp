#include "render/passes/shadows.hpp"

namespace spindrift {

ShadowPass::ShadowPass() {
  nearness_.resize({1024, 1024});
  glTextureParameteri(nearness_.id(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  glTextureParameteri(nearness_.id(), GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void ShadowPass::draw(const Frame& frame, const ObstaclePass& obstacles) {
  target_.draw_to(nullptr, &nearness_);
  gl::Framebuffer::clear();
  obstacles.draw_depth(frame);
  thickness_ = &thickness_pass_.draw(frame, {192, 192});
}

void ShadowPass::bind() const {
  nearness_.bind(6);
  if (thickness_ != nullptr) thickness_->bind(7);
}

}  // namespace spindrift
