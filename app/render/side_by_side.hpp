// Draws the frames of a shot as parts of one picture, each with a renderer of its own.
#pragma once

#include <deque>
#include "render/renderer.hpp"

namespace spindrift {

class SideBySide {
 public:
  // Of the picture that each side's camera sees.
  static double aspect_of(Size size, std::size_t sides) {
    return size.width / static_cast<double>(sides) / size.height;
  }

  // `settings` are the first frame's. The others have their own, at the same resolution.
  void draw(std::span<const Frame> shot, const Camera& camera, const RenderSettings& settings,
            Size size, const LiveOptions& live = {});
  // With as many samples as the settings ask for.
  Image photograph(std::span<const Frame> shot, const Camera& camera,
                   const RenderSettings& settings, Size size, std::span<const Chart> charts = {});

  Renderer& first() { return sides_.front().renderer; }
  void show_in_window(Size window) const;
  // With the sides' labels.
  Image read_picture() const;

 private:
  struct Side {
    Renderer renderer;
    std::string label;
    int left = 0;  // pixels
  };

  std::deque<Side> sides_ = std::deque<Side>(1);
  Size size_;
};

}  // namespace spindrift
