// Lines that lie in the scene, drawn over the picture. Places count from the stage's origin.
#pragma once

#include "ui/gui.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

inline ImVec2 on_screen(const Sandbox& sandbox, const glm::dvec2& picture,
                        const glm::dvec3& point) {
  const glm::vec2 pixel = sandbox.camera.pixel_of(point, picture);
  return {pixel.x, pixel.y};
}

// Calls visit(from, to) for short pieces of a box's edges, leaving out those behind the camera.
template <class Visit>
void for_each_piece(const Sandbox& sandbox, const Pose& box, int pieces, const Visit& visit) {
  for (int k = 0; k < 12 * pieces; ++k) {
    const int edge = k / pieces;
    const int axis = edge / 4;
    const auto point = [&](int piece) {
      glm::dvec3 along(0);
      along[axis] = static_cast<double>(piece) / pieces;
      along[(axis + 1) % 3] = edge & 1;
      along[(axis + 2) % 3] = edge >> 1 & 1;
      return box.to_world((2.0 * along - 1.0) * box.half);
    };
    const glm::dvec3 from = point(k % pieces);
    const glm::dvec3 to = point(k % pieces + 1);
    if (sandbox.can_see(from) && sandbox.can_see(to)) visit(from, to);
  }
}

inline void draw_wire_box(const Sandbox& sandbox, const glm::dvec2& picture, const Pose& box,
                          ImU32 colour, float width) {
  for_each_piece(sandbox, box, 8, [&](const glm::dvec3& from, const glm::dvec3& to) {
    ImGui::GetBackgroundDrawList()->AddLine(on_screen(sandbox, picture, from),
                                            on_screen(sandbox, picture, to), colour, width);
  });
}

}  // namespace spindrift
