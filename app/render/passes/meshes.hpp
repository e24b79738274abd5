// Meshes and terrain: lit, or as depth alone.
#pragma once

#include <list>

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class MeshPass {
 public:
  // Once a picture: uploads those that are new, and drops those that are gone.
  void load(const Frame& frame);
  // Both draw into the current target.
  void draw(const Frame& frame, std::optional<std::size_t> highlighted) const;
  void draw_depth(const Frame& frame) const;

 private:
  struct Upload {
    std::shared_ptr<const void> source;
    gl::Buffer shape, shading;
  };

  void draw_one(const gl::Program& program, const FrameObstacle& obstacle) const;

  std::list<Upload> uploads_;
  gl::Program mesh_{"mesh.vert", "mesh.frag"}, mesh_depth_{"mesh.vert", "span.frag"};
  gl::Program terrain_{"terrain.vert", "terrain.frag"}, terrain_depth_{"terrain.vert", "span.frag"};
};

}  // namespace spindrift
