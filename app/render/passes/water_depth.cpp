#include "render/passes/water_depth.hpp"

#include <array>

namespace spindrift {

void WaterDepthPass::list_splats(const Frame& frame) {
  constexpr Index kGroupSize = 128;
  constexpr std::size_t kMostImages = 4;  // a particle and its mirror images
  constexpr std::size_t kSplatBytes = 11 * sizeof(float);
  constexpr std::array<GLuint, 4> kEmptyDraw{0, 1, 0, 0};  // no vertices, one instance
  const auto count = static_cast<Index>(frame.particles.size());
  splats_.reserve(kMostImages * count * kSplatBytes);
  command_.upload(kEmptyDraw.data(), sizeof kEmptyDraw);
  splats_.bind(glsl::kSplatsBuffer);
  command_.bind(glsl::kDrawBuffer);
  list_.use().set("particle_count", static_cast<int>(count));
  gl::compute(count, kGroupSize);
}

const gl::Texture& WaterDepthPass::draw(const Frame& frame, Size size, bool are_shaped,
                                        WaterSide side) {
  list_.set("are_shaped", are_shaped).set("is_back", side == WaterSide::back);
  list_splats(frame);
  nearness_.resize(size);
  grain_.resize(size);
  target_.draw_to(&grain_, &nearness_);
  gl::Framebuffer::clear();
  draw_.use().set("is_back", side == WaterSide::back);
  glBindBuffer(GL_DRAW_INDIRECT_BUFFER, command_.id());
  glDrawArraysIndirect(GL_TRIANGLES, nullptr);
  return nearness_;
}

}  // namespace spindrift
