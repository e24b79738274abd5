#include "ui/plane_handle.hpp"

#include <algorithm>

#include "ui/wire.hpp"

namespace spindrift {

std::optional<glm::dvec3> plane_knob(const Sandbox& sandbox) {
  const Frame* const frame = sandbox.frame();
  if (frame == nullptr || !frame->flow || !sandbox.scene().flow.has_plane()) return std::nullopt;
  const glm::dvec3 knob = frame->flow->plane.at(0.5, 1);
  return sandbox.can_see(knob) ? std::optional(knob) : std::nullopt;
}

void draw_plane_handle(const Sandbox& sandbox, const glm::dvec2& picture, bool is_lit) {
  const std::optional<glm::dvec3> knob = plane_knob(sandbox);
  if (!knob) return;
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  const auto place = [&](const glm::dvec3& point) { return on_screen(sandbox, picture, point); };
  const FlowPlane& plane = sandbox.frame()->flow->plane;
  const std::array corners{plane.at(0, 0), plane.at(1, 0), plane.at(1, 1), plane.at(0, 1)};
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const glm::dvec3& from = corners.at(k);
    const glm::dvec3& to = corners.at((k + 1) % corners.size());
    if (sandbox.can_see(from) && sandbox.can_see(to))
      pen.AddLine(place(from), place(to), is_lit ? theme::kAccent : IM_COL32(255, 255, 255, 70),
                  em(0.08F));
  }
  pen.AddNgonFilled(place(*knob), em(0.55F), theme::kInk, 4);
  pen.AddNgonFilled(place(*knob), em(0.38F), is_lit ? theme::kAccent : theme::kText, 4);
}

bool is_on_plane_knob(const Sandbox& sandbox, const glm::dvec2& picture, const glm::dvec2& cursor) {
  const std::optional<glm::dvec3> knob = plane_knob(sandbox);
  return knob && glm::distance(sandbox.camera.pixel_of(*knob, picture), cursor) < em(0.8F);
}

// Where the axis points nearly at the eye, its whole travel is still a drag of some length.
void drag_plane(Sandbox& sandbox, const glm::dvec2& picture, const glm::dvec2& motion) {
  constexpr double kNudge = 1e-3;
  const std::optional<glm::dvec3> knob = plane_knob(sandbox);
  if (!knob) return;
  const Camera& camera = sandbox.camera;
  const glm::dvec2 travel =
      (camera.pixel_of(*knob + kNudge * sandbox.frame()->flow->plane.travel, picture) -
       camera.pixel_of(*knob, picture)) /
      kNudge;
  const double pixels = glm::length(travel);
  const glm::dvec2 way = pixels > 1 ? travel / pixels : glm::dvec2(0, 1);
  const double moved = glm::dot(motion, way) / std::max(pixels, double{em(5)});
  sandbox.act(SetParameter{"flow.at", std::clamp(sandbox.scene().flow.at + moved, 0.0, 1.0)});
}

}  // namespace spindrift
