// Obstacles: lit, or as depth alone.
#pragma once

#include "render/gl.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class ObstaclePass {
 public:
  // Both draw into the current target.
  void draw(const Frame& frame, std::optional<std::size_t> highlighted) const;
  void draw_depth(const Frame& frame) const;

 private:
  gl::Program lit_{"obstacle.vert", "obstacle.frag"};
  gl::Program depth_{"obstacle.vert", "depth_only.frag"};
};

}  // namespace spindrift
