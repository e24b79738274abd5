// A soup of triangles. It need not be closed, consistently wound or free of overlaps.
#pragma once

#include <array>
#include <glm/vec3.hpp>
#include <span>
#include <vector>

#include "mesh/mesh_view.hpp"

namespace spindrift {

// It never changes. Its own units put the middle of its bounds at 0, and their corners 1 away, so
// that a model far from its origin keeps its detail.
class Mesh {
 public:
  struct Face {
    std::array<glm::dvec3, 3> corners;
    Index paint = 0;  // for whoever draws it
  };

  // There must be a face, and the corners must be finite and not all in one place.
  explicit Mesh(std::span<const Face> faces);
  Mesh(const Mesh&) = delete;
  Mesh& operator=(const Mesh&) = delete;
  ~Mesh() = default;

  // Of its bounds, in the units that it was given in.
  const glm::dvec3& centre() const { return centre_; }
  const glm::dvec3& half() const { return half_; }

  // In which faces() has those of a face that it was given.
  std::array<std::size_t, 3> order_of_corners(const Face& face) const;
  const std::vector<Triangle>& faces() const { return faces_; }
  const std::vector<Index>& paints() const { return paints_; }
  const std::vector<TreeNode>& nodes() const { return nodes_; }
  // In the host's memory, with no grid.
  const MeshView& view() const { return view_; }

 private:
  Vec3f in_own_units(const glm::dvec3& corner) const;

  glm::dvec3 centre_, half_;
  std::vector<Triangle> faces_;
  std::vector<Index> paints_;
  std::vector<TreeNode> nodes_;
  MeshView view_;
};

}  // namespace spindrift
