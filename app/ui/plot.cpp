#include "ui/plot.hpp"

#include <fmt/core.h>

#include <cfloat>
#include <cmath>

#include "render/chart_drawing.hpp"
#include "ui/widgets.hpp"

namespace spindrift::widgets {
namespace {

class WindowPen final : public Pen {
 public:
  void line(glm::vec2 from, glm::vec2 to, Rgba colour, float width) override {
    list_.AddLine({from.x, from.y}, {to.x, to.y}, packed(colour), width);
  }
  void text(std::string_view words, glm::vec2 corner, Rgba colour, float size) override {
    list_.AddText(nullptr, size, {corner.x, corner.y}, packed(colour), words.data(),
                  words.data() + words.size());
  }
  float width_of(std::string_view words, float size) override {
    return ImGui::GetFont()
        ->CalcTextSizeA(size, FLT_MAX, 0, words.data(), words.data() + words.size())
        .x;
  }

 private:
  static ImU32 packed(Rgba colour) { return IM_COL32(colour.r, colour.g, colour.b, colour.a); }

  ImDrawList& list_ = *ImGui::GetWindowDrawList();
};

std::string values_at(double time, const Chart& chart) {
  std::string words = fmt::format("At {:.3g} s", time);
  for (const auto& [points, ink, name] : chart.traces) {
    if (points.empty() || time < points.front().x || time > points.back().x) continue;
    words += fmt::format("\n{:.4g} {}  {}", value_at(points, time), chart.unit, name);
  }
  return words;
}

}  // namespace

bool plot(const Chart& chart, ImVec2 size) {
  const ImVec2 top = ImGui::GetCursorScreenPos();
  ImGui::PushID(chart.title.c_str());
  const bool clicked = ImGui::InvisibleButton("plot", size);
  ImGui::PopID();
  if (!ImGui::IsItemVisible() || size.x < em(5)) return clicked;
  ImGui::GetWindowDrawList()->PushClipRect(top, {top.x + size.x, top.y + size.y}, true);
  WindowPen pen;
  const ChartLayout graph = draw_chart(chart, pen, {top.x, top.y}, {size.x, size.y}, em(1));
  ImGui::GetWindowDrawList()->PopClipRect();

  const double along = (ImGui::GetMousePos().x - graph.corner.x) / graph.size.x;
  if (ImGui::IsItemHovered() && along >= 0)
    tooltip(values_at(std::lerp(graph.x.low, graph.x.high, along), chart));
  return clicked;
}

}  // namespace spindrift::widgets
