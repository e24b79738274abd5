// The solids as they are seen from above: at each place, the heights between which there is one.
// shaders/light.glsl finds from it how much of the sky they hide, whatever the camera sees.
#pragma once

#include "render/passes/obstacles.hpp"
#include "render/view.hpp"

namespace spindrift {

class OcclusionPass {
 public:
  // It leaves a view of its own in `view`.
  void draw(const Frame& frame, const ObstaclePass& obstacles, gl::Buffer& view) {
    const glm::vec3 centre = lit_extent(frame).centre();
    const auto per_half =
        static_cast<float>(1 / (kHalfWidth * glm::length(lit_extent(frame).size())));
    ViewBlock above{};
    above.world_to_clip = {{per_half, 0, 0, 0},
                           {},
                           {0, per_half, 0, 0},
                           {-per_half * centre.x, -per_half * centre.z, 0.5, 1}};
    above.eye = centre + glm::vec3(0, 100 / per_half, 0);
    use_block(view, above);
    spans_.resize({512, 512});
    target_.draw_to(&spans_);
    gl::Framebuffer::clear();
    {
      const gl::Blending greatest(gl::Blending::Mode::greatest);
      obstacles.draw_depth(frame);
    }
    glGenerateTextureMipmap(spans_.id());
    spans_.bind(glsl::kSpansUnit);
  }

 private:
  static constexpr double kHalfWidth = 0.8;  // of the stage's diagonal, as in the shader

  gl::Texture spans_{GL_RGBA32F, GL_LINEAR_MIPMAP_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
