#include "mesh/device_mesh.hpp"

#include <bit>

#include "backend/launch.hpp"
#include "base/pose.hpp"

namespace spindrift {
namespace {

// Divides space into octants, and goes on in those that a face is near.
class BrickFinder {
 public:
  BrickFinder(const FaceTree& tree, float cell) : tree_(tree), cell_(cell) {
    divide(glm::uvec3(0), std::bit_ceil(static_cast<Index>(-2 * Brick::kCorner / width()) + 1));
  }

  bool has_all() const { return keys.size() <= DeviceMesh::kMostBricks; }

  std::vector<CellKey> keys;
  std::vector<Float4> corners;

 private:
  double width() const { return Brick::kSide * double{cell_}; }

  void divide(const glm::uvec3& first, Index bricks) {
    constexpr double kHalfDiagonal = 0.87;
    const glm::dvec3 low = width() * glm::dvec3(first) + double{Brick::kCorner};
    const double size = bricks * width();
    const auto reach = static_cast<float>(kHalfDiagonal * size + cell_);
    if (!has_all() || tree_.nearest(to_vec3f(low + size / 2), reach).face == kNoFace) return;
    if (bricks == 1) {
      keys.push_back(first.x * kNextX + first.y * kNextY + first.z);
      return corners.push_back({to_vec3f(low), 0});
    }
    for (Index k = 0; k < 8; ++k)
      divide(first + bricks / 2 * glm::uvec3(k / 4, k / 2 % 2, k % 2), bricks / 2);
  }

  const FaceTree& tree_;
  float cell_;
};

std::vector<Brick> hash_table_of(const std::vector<CellKey>& keys) {
  std::vector<Brick> table(std::bit_ceil(4 * keys.size()));
  for (Index number = 0; const CellKey key : keys) {
    Index slot = hash_of(key);
    while (table[slot % table.size()].key != kNoCell) ++slot;
    table[slot % table.size()] = {key, 0, number++};
  }
  return table;
}

}  // namespace

DeviceMesh::DeviceMesh(Backend& backend, std::shared_ptr<const Mesh> mesh, float range)
    : mesh_(std::move(mesh)),
      range_(1.01F * range),
      nodes_(backend),
      faces_(backend),
      bricks_(backend),
      cells_(backend),
      view_(backend) {
  nodes_.assign(mesh_->nodes());
  faces_.assign(mesh_->faces());
  MeshView view{{nodes_, faces_}};
  // Floats could not tell finer cells apart, and a mesh of one cell needs no grid.
  for (float cell = max(range_, 1e-4F); cell < 1 && view.cell == 0; cell *= 2) {
    const BrickFinder found(mesh_->view().tree, cell);
    if (!found.has_all()) continue;
    Buffer<Float4> corners(backend);
    corners.assign(found.corners);
    bricks_.assign(hash_table_of(found.keys));
    cells_.resize(found.keys.size() * Brick::kCells);
    for_each(backend, "mesh grid", cells_.size(), ListNearFaces{view.tree, corners, cells_, cell},
             16);
    for_each(backend, "mesh grid", bricks_.size(), MarkNearCells{bricks_, cells_}, 16);
    backend.finish();
    view = {view.tree, bricks_, cells_, cell, 1 / cell};
  }
  view_.assign({&view, 1});
}

}  // namespace spindrift
