// A mesh in a back end's memory, with its grid.
#pragma once

#include <memory>

#include "backend/buffer.hpp"
#include "mesh/mesh.hpp"

namespace spindrift {

class DeviceMesh {
 public:
  // With more, which take 3 kB each, it makes do with wider cells.
  static constexpr std::size_t kMostBricks = 1 << 16;

  // `range` is what the grid is to answer within, in the mesh's own units.
  DeviceMesh(Backend& backend, std::shared_ptr<const Mesh> mesh, float range);

  bool serves(const Mesh& mesh, float range) const {
    return &mesh == mesh_.get() && range <= range_ && range > 0.7F * range_;
  }
  const MeshView* view() const { return view_.data(); }

 private:
  std::shared_ptr<const Mesh> mesh_;
  float range_;
  Buffer<TreeNode> nodes_;
  Buffer<Triangle> faces_;
  Buffer<Brick> bricks_;
  Buffer<CellFaces> cells_;
  Buffer<MeshView> view_;
};

}  // namespace spindrift
