#include "mesh/mesh.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <tuple>

#include "base/pose.hpp"
#include "mesh/box_tree.hpp"

namespace spindrift {

Vec3f Mesh::in_own_units(const glm::dvec3& corner) const {
  return to_vec3f((corner - centre_) / glm::length(half_));
}

// Whatever order a file has the corners in, they give the same bits.
std::array<std::size_t, 3> Mesh::order_of_corners(const Face& face) const {
  const auto& [a, b, c] = face.corners;
  const std::array own{in_own_units(a), in_own_units(b), in_own_units(c)};
  std::array<std::size_t, 3> order{0, 1, 2};
  std::ranges::sort(order, {},
                    [&](std::size_t k) { return std::tie(own.at(k).x, own.at(k).y, own.at(k).z); });
  return order;
}

Mesh::Mesh(std::span<const Face> faces) {
  glm::dvec3 low = faces.front().corners[0];
  glm::dvec3 high = low;
  for (const Face& face : faces) {
    for (const glm::dvec3& corner : face.corners) {
      low = glm::min(low, corner);
      high = glm::max(high, corner);
    }
  }
  centre_ = (low + high) / 2.0;
  half_ = (high - low) / 2.0;

  std::vector<Triangle> given;
  given.reserve(faces.size());
  for (const Face& face : faces) {
    const auto corner = [&](std::size_t k) { return in_own_units(face.corners.at(k)); };
    const auto [a, b, c] = order_of_corners(face);
    given.push_back({corner(a), corner(b), corner(c)});
  }
  std::vector<Bounds> boxes;
  boxes.reserve(given.size());
  for (const auto& [a, b, c] : given) boxes.push_back({min(min(a, b), c), max(max(a, b), c)});
  BoxTree tree(boxes, TreeSplit::at_median);
  nodes_ = std::move(tree.nodes);
  constexpr Vec3f kRounding{1e-6F, 1e-6F, 1e-6F};  // so that no path misses a flat box
  for (TreeNode& node : nodes_) node.box = {node.box.low - kRounding, node.box.high + kRounding};
  faces_.reserve(faces.size());
  for (const Index face : tree.order) {
    faces_.push_back(given[face]);
    paints_.push_back(faces[face].paint);
  }
  view_ = {{{nodes_.data(), static_cast<Index>(nodes_.size())},
            {faces_.data(), static_cast<Index>(faces_.size())}}};
}

}  // namespace spindrift
