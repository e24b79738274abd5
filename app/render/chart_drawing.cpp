#include "render/chart_drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace spindrift {
namespace {

constexpr float kSmallPrint = 0.75F;  // ems

// The least of 1, 2, 5, 10, 20 and so on that is at least `value`.
double grid_step(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= value) return factor * decade;
  }
  return 10 * decade;
}

std::string brief(double value, int figures = 3) {
  for (const auto& [unit, prefix] : {std::pair(1e9, 'G'), {1e6, 'M'}, {1e3, 'k'}}) {
    if (std::abs(value) >= unit) return fmt::format("{:.{}g}{}", value / unit, figures, prefix);
  }
  return fmt::format("{:.{}g}", value, figures);
}

double now_of(const Chart& chart) {
  const std::span<const Point> live = chart.traces.front().points;
  return live.empty() ? 0 : live.back().x;
}

// Time follows the live curve, and runs on to the end of measurements that are not far ahead.
ChartAxis time_axis(const Chart& chart, float lines) {
  constexpr double kFurthestAhead = 10;  // s
  const std::span<const Point> live = chart.traces.front().points;
  const double now = now_of(chart);
  const double start = live.empty() ? 0 : live.front().x;
  if (chart.seconds > 0) {  // then it scrolls
    ChartAxis axis(0, chart.seconds, lines);
    axis.low = std::max(start, now - chart.seconds);
    axis.high = axis.low + chart.seconds;
    return axis;
  }
  double end = now > 0 ? now : 1;
  for (const Trace& trace : chart.traces) {
    for (const Point p : trace.points) end = std::max(end, p.x > now + kFurthestAhead ? 0 : p.x);
  }
  return {start, end, lines};
}

// It is never so narrow that a steady value's noise would look like a signal.
ChartAxis value_axis(const Chart& chart, const ChartAxis& time, float lines) {
  constexpr double kNarrowest = 0.1;  // of the value
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const Trace& trace : chart.traces) {
    for (const Point p : trace.points) {
      if (p.x < time.low || p.x > time.high) continue;
      least = std::min(least, p.y);
      most = std::max(most, p.y);
    }
  }
  if (least > most || (least == 0 && most == 0)) return {0, 1, lines};
  const double lack = std::max(0.0, kNarrowest * std::max(most, -least) - (most - least));
  return {least - lack / 2, most + lack / 2, lines};
}

// Calls visit(value) for each grid line.
template <class Visit>
void for_each_line(const ChartAxis& axis, const Visit& visit) {
  const auto last = std::llround(std::floor(axis.high / axis.step + 1e-6));
  for (auto k = std::llround(std::ceil(axis.low / axis.step - 1e-6)); k <= last; ++k)
    visit(static_cast<double>(k) * axis.step, k == last);
}

void draw_grid(const ChartLayout& graph, Pen& pen, float em) {
  const float size = kSmallPrint * em;
  const auto label = [&](const std::string& text, glm::vec2 at, glm::vec2 pivot) {
    pen.text(text, at - pivot * glm::vec2(pen.width_of(text, size), size), colour_of(Ink::muted),
             size);
  };
  for_each_line(graph.y, [&](double value, bool /*is_last*/) {
    const glm::vec2 left = graph.place({graph.x.low, value});
    pen.line(left, {left.x + graph.size.x, left.y}, {255, 255, 255, 22}, 1);
    label(brief(value, 4), {left.x - 0.3F * em, left.y}, {1, 0.5F});
  });
  for_each_line(graph.x, [&](double value, bool is_last) {
    label(fmt::format("{:g}{}", value, is_last ? " s" : ""), graph.place({value, graph.y.low}),
          {is_last ? 0.75F : 0.5F, -0.2F});
  });
}

// Of the points in one column of pixels it keeps the lowest and the highest, so no peak is lost.
void draw_curve(const ChartLayout& graph, const Trace& trace, Pen& pen, float em) {
  const double pixel = (graph.x.high - graph.x.low) / graph.size.x;
  std::optional<glm::vec2> last;
  const auto line_to = [&](Point p) {
    const glm::vec2 next = graph.place({p.x, std::clamp(p.y, graph.y.low, graph.y.high)});
    if (last) pen.line(*last, next, colour_of(trace.ink), 0.1F * em);
    last = next;
  };
  const std::span<const Point> curve = trace.points;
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

bool has_theory(const Chart& chart) {
  return std::any_of(chart.traces.begin(), chart.traces.end(), [](const Trace& trace) {
    return trace.ink == Ink::theory && !trace.points.empty();
  });
}

// With a theory, the two present values stand side by side under the title.
void draw_heading(const Chart& chart, const ChartAxis& values, Pen& pen, glm::vec2 top_left,
                  float width, float em) {
  pen.text(chart.title, top_left, kTextColour, em);
  const auto value_of = [&](const Trace& trace) {
    if (trace.points.empty()) return std::string(chart.unit);
    const double last = trace.points.back().y;
    return fmt::format("{} {}", brief(std::abs(last) < 1e-3 * values.step ? 0 : last), chart.unit);
  };
  if (!has_theory(chart)) {
    const std::string now = value_of(chart.traces.front());
    return pen.text(now, top_left + glm::vec2(width - pen.width_of(now, em), 0),
                    colour_of(chart.traces.front().ink), em);
  }
  glm::vec2 at = top_left + glm::vec2(0, 1.15F * em);
  for (const Trace& trace : chart.traces) {
    if (trace.points.empty() || trace.ink == Ink::second) continue;
    pen.text(fmt::format("{} {}", trace.name, value_of(trace)), at, colour_of(trace.ink),
             0.9F * em);
    at.x += width / (chart.traces[1].points.empty() ? 1.85F : 3);
  }
}

}  // namespace

Rgba colour_of(Ink ink) {
  constexpr std::array<Rgba, 6> kInks{{{72, 178, 214, 255},
                                       {96, 220, 130, 255},
                                       {240, 180, 90, 255},
                                       {240, 92, 84, 255},
                                       {141, 152, 166, 255},
                                       {250, 140, 170, 255}}};
  return kInks.at(static_cast<std::size_t>(ink));
}

ChartAxis::ChartAxis(double least, double most, float lines)
    : step(grid_step(std::max(most - least, 1e-30) / std::max(lines, 1.0F))),
      low(step * std::floor(least / step + 0.1)),
      high(std::max(low + step, step * std::ceil(most / step - 1e-9))) {}

ChartLayout::ChartLayout(const Chart& chart, glm::vec2 top_left, glm::vec2 whole, float em)
    : corner(top_left + glm::vec2(2.6F * em, whole.y - 1.1F * em)),
      size(glm::max(whole - em * glm::vec2(3, has_theory(chart) ? 3.8F : 2.8F), 1.0F)),
      x(time_axis(chart, size.x / (2.2F * em))),
      y(value_axis(chart, x, size.y / (1.1F * em))) {}

ChartLayout draw_chart(const Chart& chart, Pen& pen, glm::vec2 top_left, glm::vec2 size, float em) {
  const ChartLayout graph(chart, top_left, size, em);
  draw_heading(chart, graph.y, pen, top_left, size.x, em);
  draw_grid(graph, pen, em);
  for (std::size_t k = chart.traces.size(); k-- > 0;) draw_curve(graph, chart.traces[k], pen, em);
  return graph;
}

}  // namespace spindrift
