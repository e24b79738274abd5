#include "render/passes/flow.hpp"

#include <algorithm>

namespace spindrift {

void FlowPass::draw(const FlowPicture& flow, const gl::Texture& light,
                    const gl::Texture& scene_nearness) {
  const glm::vec2 size(light.size().width, light.size().height);
  const glm::vec2 range = flow.scale ? glm::vec2(flow.scale->low, flow.scale->high) : glm::vec2(0);
  target_.draw_to(&light, &scene_nearness);
  glDepthMask(GL_FALSE);
  const gl::Blending blending(gl::Blending::Mode::over);
  if (!flow.section.empty()) {
    cells_.upload(flow.section);
    cells_.bind(glsl::kFlowBuffer);
    section_.use()
        .set("corner", glm::vec3(flow.plane.corner))
        .set("along", glm::vec3(flow.plane.along))
        .set("upward", glm::vec3(flow.plane.up))
        .set("cells", glm::vec2(flow.cells))
        .set("range", range);
    gl::draw_triangles(2);
  }
  if (!flow.strokes.empty()) {
    ends_.upload(flow.strokes);
    ends_.bind(glsl::kFlowBuffer);
    strokes_.use()
        .set("target_size", size)
        .set("half_width", std::max(0.7F, size.y / 700))
        .set("range", flow.section.empty() ? range : glm::vec2(0));
    gl::draw_triangles(2 * flow.strokes.size());
  }
  glDepthMask(GL_TRUE);
}

}  // namespace spindrift
