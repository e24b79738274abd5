// The triangles of meshes and terrain, kept on the graphics card.
#pragma once

#include <list>

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class MeshPass {
 public:
  // Once a picture: uploads those that are new, and drops those that are gone.
  void load(const Frame& frame);
  // Into the current target, with a program that has mesh.vert or terrain.vert.
  void draw(const gl::Program& program, const FrameObstacle& obstacle) const;

 private:
  struct Upload {
    std::shared_ptr<const void> source;
    gl::Buffer shape, shading;
  };

  std::list<Upload> uploads_;
};

}  // namespace spindrift
