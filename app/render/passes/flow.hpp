// The flow's section and strokes. They show through the water, unbent, but solids hide them.
#pragma once

#include "render/program.hpp"
#include "scene/flow_picture.hpp"

namespace spindrift {

class FlowPass {
 public:
  void draw(const FlowPicture& flow, const gl::Texture& light, const gl::Texture& scene_nearness);

 private:
  gl::Program section_{"section.vert", "section.frag"};
  gl::Program strokes_{"strokes.vert", "strokes.frag"};
  gl::Buffer cells_, ends_;
  gl::Framebuffer target_;
};

}  // namespace spindrift
