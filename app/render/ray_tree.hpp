// Triangles in a tree, for rays. shaders/trace.glsl has the same layouts.
#pragma once

#include "scene/frame.hpp"

namespace spindrift {

struct RayFace {
  struct Corner {
    glm::vec3 place;
    Index normal;  // as packSnorm3x10_1x2 has it
  };

  std::array<Corner, 3> corners;
  glm::vec3 heights{0};  // of ground at the corners, from 0 to 1
  Index paint = 0;       // see Coat; for water, its inner phase and then its outer one, a byte each
};

// They lie in the order of a walk through the tree, so a ray needs no stack.
struct RayNode {
  glm::vec3 low;
  Index next;  // where a ray goes if it misses
  glm::vec3 high;
  Index leaf;  // 8 times its first face, plus how many it has
};

struct RayTree {
  // In the world.
  explicit RayTree(const SurfaceMesh& water);
  // In the solid's own frame, where the corners of its bounds are 1 from its centre.
  RayTree(const FrameObstacle& solid, const glm::dvec3& half);

  // Whether its faces have edges that none shares, and so no inside.
  bool is_sheet() const;

  std::vector<RayFace> faces;
  std::vector<RayNode> nodes;

 private:
  void build(std::vector<RayFace> all);
};

}  // namespace spindrift
