// A frame's solids, and its water's mesh, as rays find them. A solid's tree is in its own frame, so
// it is built once however the solid moves.
#pragma once

#include "render/program.hpp"
#include "render/ray_tree.hpp"
#include "render/skins.hpp"

namespace spindrift {

// shaders/trace.glsl has the same layout.
struct alignas(16) RaySolid {
  glm::mat4 world_to_own, world_to_grain;
  glm::vec3 paint;  // sRGB
  float index;
  Index first_node, first_face;
  int material, skin;
  Index is_sheet;
  float highlight;
};

class RayScene {
 public:
  // `water` may be null. Throws gl::Error if there are more faces than the graphics card takes.
  void load(const Frame& frame, const std::shared_ptr<const SurfaceMesh>& water, const Skins& skins,
            std::optional<std::size_t> highlighted);
  // For a program that includes shaders/trace.glsl.
  void bind(const gl::Program& program) const;

 private:
  // What a tree is made from.
  struct Source {
    Shape shape;
    std::shared_ptr<const void> geometry;
    glm::dvec3 half;
    double shore;

    bool operator==(const Source&) const = default;
  };

  struct Part {
    Source source;
    RayTree tree;
    bool is_sheet;
    Index first_node = 0, first_face = 0;  // in the buffers
  };

  // Its place in `parts_`, to which it is added from `spare`, or anew, if it is not there.
  std::size_t part_for(const FrameObstacle& solid, const Pose& pose, std::vector<Part>& spare);
  void upload_trees();

  std::vector<Part> parts_;
  std::optional<std::vector<Source>> uploaded_;
  std::shared_ptr<const SurfaceMesh> water_;
  Index water_node_ = 0, water_face_ = 0;
  int solid_count_ = 0;
  gl::Buffer nodes_, faces_, solids_;
};

}  // namespace spindrift
