// The edges of a tank that has no panes, and of two-scale's boxes, as fine lines over the picture.
#pragma once

#include <algorithm>

#include "render/view.hpp"

namespace spindrift {

class OutlinePass {
 public:
  // `surface` is null where no water surface is drawn.
  void draw(const Frame& frame, const RenderSettings& settings, const gl::Texture& light,
            const gl::Texture& scene_nearness, const gl::Texture* surface) const {
    const glm::vec2 size(light.size().width, light.size().height);
    target_.draw_to(&light);
    scene_nearness.bind(glsl::kSceneNearnessUnit);
    (surface != nullptr ? *surface : scene_nearness).bind(glsl::kSurfaceUnit);
    const gl::Blending blending(gl::Blending::Mode::over);
    program_.use()
        .set("target_size", size)
        .set("half_width", std::max(1.0F, size.y / 650))
        .set("has_surface", surface != nullptr ? 1 : 0);
    const auto outline = [&](const Pose& box, const glm::vec4& ink) {
      program_.set("box_to_world", local_to_world(box))
          .set("box_half", glm::vec3(box.half))
          .set("ink", ink);
      gl::draw_triangles(24);
    };
    if (frame.container && frame.shows_container && !settings.glass)
      outline(*frame.container, {0.85, 0.92, 1, 0.4});
    for (const Extent& box : settings.outlines ? frame.region_boxes : std::vector<Extent>())
      outline({.centre = box.centre(), .half = box.size() / 2.0}, {1, 0.5, 0.1, 0.9});
  }

 private:
  gl::Program program_{"outline.vert", "outline.frag"};
  gl::Framebuffer target_;
};

}  // namespace spindrift
