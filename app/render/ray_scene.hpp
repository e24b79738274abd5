// A frame's water and solids as triangles in a tree, for rays. shaders/trace.glsl has the same
// layouts.
#pragma once

#include "scene/frame.hpp"

namespace spindrift {

struct RayFace {
  // The top byte of a paint. The first two are those of Coat.
  static constexpr Index kWater = 0, kGround = 3, kGroundSide = 4;

  struct Corner {
    glm::vec3 place;
    Index normal;  // as packSnorm3x10_1x2 has it
  };

  std::array<Corner, 3> corners;
  glm::vec3 heights{0};  // of ground at the corners, from 0 to 1
  Index paint = 0;       // under its top byte, sRGB, or the ground's shore
};

// They lie in the order of a walk through the tree, so a ray needs no stack.
struct RayNode {
  glm::vec3 low;
  Index next;  // where a ray goes if it misses
  glm::vec3 high;
  Index leaf;  // 8 times its first face, plus how many it has
};

struct RayScene {
  // The frame must have a mesh. Throws gl::Error if there are more faces than the most.
  RayScene(const Frame& frame, std::size_t most_faces);

  std::vector<RayFace> faces;
  std::vector<RayNode> nodes;
};

}  // namespace spindrift
