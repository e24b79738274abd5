// The container's edges, as fine lines over the picture.
#pragma once

#include <algorithm>

#include "render/gl.hpp"

namespace spindrift {

class TankEdgePass {
 public:
  // `surface` is null where no water surface is drawn.
  void draw(const gl::Texture& light, const gl::Texture& scene_nearness,
            const gl::Texture* surface) const {
    const glm::vec2 size(light.size().width, light.size().height);
    target_.draw_to(&light);
    scene_nearness.bind(1);
    (surface != nullptr ? *surface : scene_nearness).bind(2);
    const gl::Blending blending(gl::Blending::Mode::over);
    program_.use()
        .set("target_size", size)
        .set("half_width", std::max(1.0F, size.y / 650))
        .set("has_surface", surface != nullptr ? 1 : 0);
    gl::draw_triangles(24);
  }

 private:
  gl::Program program_{"tank_edges.vert", "tank_edges.frag"};
  gl::Framebuffer target_;
};

}  // namespace spindrift
