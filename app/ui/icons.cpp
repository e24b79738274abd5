#include "ui/icons.hpp"

namespace spindrift::widgets {

void draw_icon(Icon icon, ImVec2 centre, ImU32 colour) {
  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const float unit = em(0.4F);
  const float stroke = em(0.1F);
  const auto at = [&](float x, float y) {
    return ImVec2(centre.x + unit * x, centre.y + unit * y);
  };
  const auto bar = [&](float left, float right) {
    pen.AddRectFilled(at(left, -0.9F), at(right, 0.9F), colour, stroke);
  };
  const auto line = [&](std::initializer_list<ImVec2> points) {
    for (const auto [x, y] : points) pen.PathLineTo(at(x, y));
    pen.PathStroke(colour, 0, stroke);
  };
  switch (icon) {
    case Icon::play:
      return pen.AddTriangleFilled(at(-0.7F, -1), at(1, 0), at(-0.7F, 1), colour);
    case Icon::pause:
      bar(-0.8F, -0.2F);
      return bar(0.2F, 0.8F);
    case Icon::step:
      bar(0.55F, 0.95F);
      return pen.AddTriangleFilled(at(-0.9F, -0.9F), at(0.5F, 0), at(-0.9F, 0.9F), colour);
    case Icon::reset:
      pen.PathArcTo(centre, 0.85F * unit, -2.3F, 2.7F, 20);
      pen.PathStroke(colour, 0, stroke);
      return pen.AddTriangleFilled(at(-1.05F, -1.15F), at(-0.1F, -0.2F), at(-1.05F, -0.2F), colour);
    case Icon::record:
      return pen.AddCircleFilled(centre, 0.85F * unit, colour, 24);
    case Icon::stop:
      return bar(-0.9F, 0.9F);
    case Icon::camera:
      pen.AddRect(at(-1.2F, -0.75F), at(1.2F, 0.95F), colour, 1.5F * stroke, 0, stroke);
      pen.AddRectFilled(at(-0.45F, -1.1F), at(0.45F, -0.6F), colour, stroke);
      return pen.AddCircle(at(0, 0.1F), 0.45F * unit, colour, 16, stroke);
    case Icon::sliders:
      for (const float side : {-0.5F, 0.5F}) {
        pen.AddRectFilled(at(-1.1F, side - 0.1F), at(1.1F, side + 0.1F), colour);
        pen.AddCircleFilled(at(side, side), 0.38F * unit, colour, 12);
      }
      return;
    case Icon::chevron:
      return line({{-0.6F, -0.3F}, {0, 0.3F}, {0.6F, -0.3F}});
    case Icon::closed:
      return line({{-0.3F, -0.6F}, {0.3F, 0}, {-0.3F, 0.6F}});
    case Icon::plus:
      line({{-0.8F, 0}, {0.8F, 0}});
      return line({{0, -0.8F}, {0, 0.8F}});
    case Icon::key:
      return pen.AddNgonFilled(centre, unit, colour, 4);
    case Icon::eye:
      line({{-1.1F, 0},
            {-0.5F, -0.55F},
            {0.5F, -0.55F},
            {1.1F, 0},
            {0.5F, 0.55F},
            {-0.5F, 0.55F},
            {-1.1F, 0}});
      return pen.AddCircleFilled(at(0.05F, 0.05F), 0.32F * unit, colour, 10);
    case Icon::pointer:
      return pen.AddQuadFilled(at(-0.1F, 0.45F), at(-0.7F, 1.1F), at(-0.7F, -1.1F), at(0.9F, 0.45F),
                               colour);
    case Icon::move:
      for (const auto [x, y] : {ImVec2(1, 0), ImVec2(-1, 0), ImVec2(0, 1), ImVec2(0, -1)}) {
        line({{0, 0}, {1.2F * x, 1.2F * y}});
        line({{0.8F * x + 0.4F * y, 0.8F * y + 0.4F * x},
              {1.2F * x, 1.2F * y},
              {0.8F * x - 0.4F * y, 0.8F * y - 0.4F * x}});
      }
      return;
    case Icon::turn:
      pen.PathArcTo(centre, unit, -0.6F, 4.6F, 20);
      pen.PathStroke(colour, 0, stroke);
      return pen.AddTriangleFilled(at(-0.2F, -1.5F), at(0.6F, -0.95F), at(-0.2F, -0.45F), colour);
    case Icon::scale:
      pen.AddRect(at(-1.1F, -1.1F), at(1.1F, 1.1F), colour, 0, 0, stroke);
      return pen.AddRectFilled(at(-1.1F, 0), at(0, 1.1F), colour);
    case Icon::grid:
      for (const float side : {-0.45F, 0.45F}) {
        line({{side, -1.1F}, {side, 1.1F}});
        line({{-1.1F, side}, {1.1F, side}});
      }
      return;
    case Icon::frame:
      for (const auto [x, y] : {ImVec2(1, 1), ImVec2(-1, 1), ImVec2(1, -1), ImVec2(-1, -1)})
        line({{0.4F * x, y}, {x, y}, {x, 0.4F * y}});
      return;
    case Icon::cube:
      line({{0.4F, -0.4F}, {-1, -0.4F}, {-1, 1}, {0.4F, 1}, {0.4F, -0.4F}, {1, -1}});
      return line({{-1, -0.4F}, {-0.4F, -1}, {1, -1}, {1, 0.4F}, {0.4F, 1}});
  }
}

}  // namespace spindrift::widgets
