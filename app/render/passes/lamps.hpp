// The scene's lamps, and the solids as each sees them when it looks at the stage.
#pragma once

#include <glm/gtc/color_space.hpp>

#include "render/passes/obstacles.hpp"
#include "render/view.hpp"

namespace spindrift {

class LampPass {
 public:
  // It leaves a view of its own in `view`, and binds its results where shaders/light.glsl reads
  // them.
  void draw(const Frame& frame, const ObstaclePass& obstacles, gl::Buffer& view) {
    static_assert(std::extent_v<decltype(LampBlock::lamp_ball)> == kMostLamps);
    constexpr int kSide = 768;
    nearness_.resize({2 * kSide, 2 * kSide});
    nearness_.compare_as_nearness();
    target_.draw_to(nullptr, &nearness_);
    gl::Framebuffer::clear();
    LampBlock block{};
    for (const Lamp& lamp : frame.lamps) {
      const int k = block.lamp_count++;
      const ViewBlock own = view_block(camera_at(lamp, lit_extent(frame)), {kSide, kSide});
      block.world_to_lamp[k] = own.world_to_clip;
      block.lamp_ball[k] = glm::vec4(lamp.position, lamp.radius);
      block.lamp_light[k] = glm::vec4(lamp.brightness * glm::convertSRGBToLinear(lamp.colour), 0);
      use_block(view, own);
      glViewport(k % 2 * kSide, k / 2 * kSide, kSide, kSide);
      obstacles.draw_depth(frame);
    }
    use_block(block_, block);
    nearness_.bind(glsl::kLampNearnessUnit);
  }

 private:
  static Camera camera_at(const Lamp& lamp, const Extent& lit) {
    const glm::dvec3 way = lamp.position - lit.centre();
    const double distance = std::max(glm::length(way), lamp.radius);
    const double spread = glm::degrees(2 * std::atan(1.3 * glm::length(lit.size()) / distance));
    return {lit.centre(), distance, glm::degrees(std::atan2(way.x, way.z)),
            glm::degrees(std::atan2(way.y, std::hypot(way.x, way.z))), std::min(spread, 140.0)};
  }

  gl::Buffer block_;
  gl::Texture nearness_{GL_DEPTH_COMPONENT32F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
