#include "ui/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "ui/widgets.hpp"

namespace spindrift::widgets {
namespace {

// The least of 1, 2, 5, 10, 20 and so on that is at least `value`.
double round_up(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= value) return factor * decade;
  }
  return 10 * decade;
}

std::string brief(double value) {
  for (const auto& [unit, prefix] : {std::pair(1e9, 'G'), {1e6, 'M'}, {1e3, 'k'}}) {
    if (std::abs(value) >= unit) return fmt::format("{:.3g}{}", value / unit, prefix);
  }
  return fmt::format("{:.3g}", value);
}

// It ends on grid lines, so it keeps still while the curve wanders between them.
struct Axis {
  Axis(double least, double most, float lines)
      : step(round_up(std::max(most - least, 1e-30) / std::max(lines, 1.0F))),
        low(step * std::floor(least / step + 0.1)),
        high(std::max(low + step, step * std::ceil(most / step))) {}

  float fraction(double value) const { return static_cast<float>((value - low) / (high - low)); }
  int intervals() const { return static_cast<int>(std::lround((high - low) / step)); }

  double step, low, high;
};

struct Graph {
  ImVec2 corner, size;  // from the bottom left
  Axis x, y;

  ImVec2 place(Point p) const {
    return {corner.x + size.x * x.fraction(p.x), corner.y - size.y * y.fraction(p.y)};
  }
};

// Time follows the live curve, and runs on to the end of the others if they are not far ahead.
Graph fit(std::initializer_list<Trace> traces, ImVec2 corner, ImVec2 size) {
  constexpr double kFurthestAhead = 10;  // s
  const Curve& live = traces.begin()->curve;
  const double start = live.empty() ? 0 : live.front().x;
  const double now = live.empty() ? 0 : live.back().x;
  double end = now > 0 ? now : 1;
  double least = 0;
  double most = 0;
  for (const Trace& trace : traces) {
    for (const Point p : trace.curve) {
      if (p.x < start || p.x > now + kFurthestAhead) continue;
      end = std::max(end, p.x);
      least = std::min(least, p.y);
      most = std::max(most, p.y);
    }
  }
  return {corner, size, Axis(start, end, size.x / em(2.2F)),
          Axis(least, most > least ? most : 1, size.y / em(1.1F))};
}

void draw_grid(const Graph& graph, ImDrawList& pen) {
  constexpr ImU32 kLine = IM_COL32(255, 255, 255, 22);
  constexpr float kSmall = 0.75F;
  const auto label = [&](const std::string& text, ImVec2 at, ImVec2 pivot) {
    const ImVec2 size = ImGui::CalcTextSize(text.c_str());
    pen.AddText(nullptr, em(kSmall),
                {at.x - kSmall * pivot.x * size.x, at.y - kSmall * pivot.y * size.y}, theme::kMuted,
                text.c_str());
  };
  for (int i = 0; i <= graph.y.intervals(); ++i) {
    const double value = graph.y.low + i * graph.y.step;
    const ImVec2 left = graph.place({graph.x.low, value});
    pen.AddLine(left, {left.x + graph.size.x, left.y}, kLine);
    label(brief(value), {left.x - em(0.3F), left.y}, {1, 0.5F});
  }
  for (int i = 0; i <= graph.x.intervals(); ++i) {
    const double value = graph.x.low + i * graph.x.step;
    const bool is_last = i == graph.x.intervals();
    label(fmt::format("{:g}{}", value, is_last ? " s" : ""), graph.place({value, graph.y.low}),
          {is_last ? 0.75F : 0.5F, -0.2F});
  }
}

// Of the points in one column of pixels it keeps the lowest and the highest, so no peak is lost.
void draw_curve(const Graph& graph, const Trace& trace, ImDrawList& pen) {
  const Curve& curve = trace.curve;
  const double pixel = (graph.x.high - graph.x.low) / graph.size.x;
  std::optional<ImVec2> last;
  const auto line_to = [&](Point p) {
    const ImVec2 next = graph.place({p.x, std::clamp(p.y, graph.y.low, graph.y.high)});
    if (last) pen.AddLine(*last, next, trace.colour, em(0.1F));
    last = next;
  };
  auto first =
      std::find_if(curve.begin(), curve.end(), [&](Point p) { return p.x >= graph.x.low; });
  while (first != curve.end() && first->x <= graph.x.high) {
    const auto end =
        std::find_if(first, curve.end(), [&](Point p) { return p.x > first->x + pixel; });
    const auto [low, high] =
        std::minmax_element(first, end, [](Point a, Point b) { return a.y < b.y; });
    line_to(*std::min(low, high));
    if (low != high) line_to(*std::max(low, high));
    first = end;
  }
}

std::string values_at(double time, std::string_view unit, std::initializer_list<Trace> traces) {
  std::string words = fmt::format("At {:.3g} s", time);
  for (const Trace& trace : traces) {
    if (trace.curve.empty() || time < trace.curve.front().x || time > trace.curve.back().x)
      continue;
    words += fmt::format("\n{:.4g} {}  {}", value_at(trace.curve, time), unit, trace.name);
  }
  return words;
}

}  // namespace

bool plot(const std::string& title, std::string_view unit, std::initializer_list<Trace> traces,
          ImVec2 size) {
  const ImVec2 top = ImGui::GetCursorScreenPos();
  ImGui::PushID(title.c_str());
  const bool clicked = ImGui::InvisibleButton("plot", size);
  ImGui::PopID();
  if (!ImGui::IsItemVisible() || size.x < em(5)) return clicked;
  ImDrawList& pen = *ImGui::GetWindowDrawList();
  pen.PushClipRect(top, {top.x + size.x, top.y + size.y}, true);

  const Trace& live = *traces.begin();
  pen.AddText(top, theme::kText, title.c_str());
  const std::string now =
      fmt::format("{} {}", live.curve.empty() ? "" : brief(live.curve.back().y), unit);
  pen.AddText({top.x + size.x - ImGui::CalcTextSize(now.c_str()).x, top.y}, live.colour,
              now.c_str());

  const Graph graph = fit(traces, {top.x + em(2), top.y + size.y - em(1.1F)},
                          {size.x - em(2.4F), size.y - em(2.8F)});
  draw_grid(graph, pen);
  for (auto trace = std::rbegin(traces); trace != std::rend(traces); ++trace) {
    draw_curve(graph, *trace, pen);
  }
  pen.PopClipRect();

  const double along = (ImGui::GetMousePos().x - graph.corner.x) / graph.size.x;
  if (ImGui::IsItemHovered() && along >= 0) {
    tooltip(values_at(std::lerp(graph.x.low, graph.x.high, along), unit, traces));
  }
  return clicked;
}

}  // namespace spindrift::widgets
