// Obstacles: lit, or as depth alone.
#pragma once

#include "render/passes/meshes.hpp"

namespace spindrift {

class ObstaclePass {
 public:
  void load(const Frame& frame) { meshes_.load(frame); }
  // Both draw into the current target.
  void draw(const Frame& frame, std::optional<std::size_t> highlighted) const;
  void draw_depth(const Frame& frame) const;

 private:
  MeshPass meshes_;
  gl::Program lit_{"obstacle.vert", "obstacle.frag"};
  gl::Program depth_{"obstacle.vert", "span.frag"};
};

}  // namespace spindrift
