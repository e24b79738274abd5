// Plots, and the flow's numbers, as cards at the top right. They are part of the picture, so videos
// can have them too.
#pragma once

#include "render/program.hpp"
#include "scene/chart.hpp"
#include "scene/flow_picture.hpp"

namespace spindrift {

class PlotPass {
 public:
  static constexpr std::size_t kMostCharts = 6;

  void draw(const gl::Texture& picture, std::span<const Chart> charts,
            const std::optional<FlowNumbers>& numbers);

 private:
  gl::Program program_{"screen.vert", "cards.frag"};
  gl::Texture cards_{GL_RGBA8};
  gl::Framebuffer target_;
};

}  // namespace spindrift
