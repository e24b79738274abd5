// A pen that draws into memory, for what is laid over a picture.
#pragma once

#include "io/image.hpp"
#include "render/chart_drawing.hpp"

namespace spindrift {

// It starts clear.
class Canvas final : public Pen {
 public:
  explicit Canvas(Size size) : size_(size), pixels_(size.pixels(), Rgba(0)) {}

  void line(glm::vec2 from, glm::vec2 to, Rgba colour, float width) override;
  void text(std::string_view words, glm::vec2 corner, Rgba colour, float size) override;
  float width_of(std::string_view words, float size) override;
  // A rectangle with round corners.
  void card(glm::vec2 corner, glm::vec2 size, float rounding, Rgba colour);

  // Top row first, with each colour multiplied by its opacity.
  const std::vector<Rgba>& pixels() const { return pixels_; }

 private:
  // Lays a colour over the pixels between two corners, as far as cover(middle of a pixel) says.
  template <class Cover>
  void paint(glm::vec2 low, glm::vec2 high, Rgba colour, const Cover& cover);

  Size size_;
  std::vector<Rgba> pixels_;
};

}  // namespace spindrift
