// Draws a chart, with any pen: the window's, or one for pictures.
#pragma once

#include <glm/glm.hpp>

#include "scene/chart.hpp"

namespace spindrift {

// In sRGB, with its opacity.
using Rgba = glm::u8vec4;
Rgba colour_of(Ink ink);
constexpr Rgba kTextColour{228, 233, 239, 255};

// Places are from the top left. The size of text is its height.
class Pen {
 public:
  Pen() = default;
  Pen(const Pen&) = delete;
  Pen& operator=(const Pen&) = delete;
  virtual ~Pen() = default;

  virtual void line(glm::vec2 from, glm::vec2 to, Rgba colour, float width) = 0;
  virtual void text(std::string_view words, glm::vec2 corner, Rgba colour, float size) = 0;
  virtual float width_of(std::string_view words, float size) = 0;
};

// It ends on grid lines, so it keeps still while a curve wanders between them.
struct ChartAxis {
  ChartAxis(double least, double most, float lines);

  float fraction(double value) const { return static_cast<float>((value - low) / (high - low)); }

  double step, low, high;
};

struct ChartLayout {
  // `em` is the size of its title.
  ChartLayout(const Chart& chart, glm::vec2 top_left, glm::vec2 whole, float em);

  glm::vec2 place(Point p) const {
    return {corner.x + size.x * x.fraction(p.x), corner.y - size.y * y.fraction(p.y)};
  }

  glm::vec2 corner, size;  // of the grid, from its bottom left
  ChartAxis x, y;
};

ChartLayout draw_chart(const Chart& chart, Pen& pen, glm::vec2 top_left, glm::vec2 size, float em);

}  // namespace spindrift
