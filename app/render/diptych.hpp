// Draws a frame, and if it has a twin, the two as halves of one picture.
#pragma once

#include "render/renderer.hpp"

namespace spindrift {

class Diptych {
 public:
  // Of the picture that each half's camera sees.
  static double aspect_of(Size size, bool has_twin) {
    return (has_twin ? 0.5 : 1) * size.width / size.height;
  }

  void draw(const Frame& frame, const Camera& camera, const RenderSettings& settings, Size size,
            const LiveOptions& live = {});
  // With as many samples as the settings ask for.
  Image photograph(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                   Size size);

  // The first half, or the whole.
  Renderer& first() { return first_; }
  void show_in_window(Size window) const;
  // With the halves' labels.
  Image read_picture() const;

 private:
  Renderer first_;
  std::unique_ptr<Renderer> second_;
  std::array<std::string, 2> labels_;
  Size size_;
};

}  // namespace spindrift
