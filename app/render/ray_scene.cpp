#include "render/ray_scene.hpp"

#include <fmt/core.h>

#include <glm/gtc/matrix_transform.hpp>

#include "render/view.hpp"

namespace spindrift {

std::size_t RayScene::part_for(const FrameObstacle& solid, const Pose& pose,
                               std::vector<Part>& spare) {
  const Source source = solid.mesh ? Source{Shape::mesh, solid.mesh, {}, 0}
                                   : Source{solid.shape, solid.heights, pose.half, solid.shore};
  const auto is_it = [&](const Part& part) { return part.source == source; };
  if (const auto known = std::find_if(parts_.begin(), parts_.end(), is_it); known != parts_.end())
    return static_cast<std::size_t>(known - parts_.begin());
  if (const auto old = std::find_if(spare.begin(), spare.end(), is_it); old != spare.end()) {
    parts_.push_back(std::move(*old));
    spare.erase(old);
  } else {
    RayTree tree(solid, pose.half);
    const bool is_sheet = solid.mesh && tree.is_sheet();
    parts_.push_back({source, std::move(tree), is_sheet});
  }
  return parts_.size() - 1;
}

void RayScene::upload_trees() {
  std::vector<RayNode> nodes;
  std::vector<RayFace> faces;
  const auto append = [&](const RayTree& tree, Index& first_node, Index& first_face) {
    first_node = static_cast<Index>(nodes.size());
    first_face = static_cast<Index>(faces.size());
    nodes.insert(nodes.end(), tree.nodes.begin(), tree.nodes.end());
    faces.insert(faces.end(), tree.faces.begin(), tree.faces.end());
  };
  for (Part& part : parts_) append(part.tree, part.first_node, part.first_face);
  if (water_) append(RayTree(*water_), water_node_, water_face_);
  GLint most_bytes = 0;
  glGetIntegerv(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &most_bytes);
  if (const std::size_t most = static_cast<GLuint>(most_bytes) / sizeof(RayFace);
      faces.size() > most) {
    throw gl::Error(
        fmt::format("{} has {} triangles to trace, but this graphics card takes {}{}",
                    water_ ? "render.mode: ray_marched" : "material: a scene with glass",
                    faces.size(), most, water_ ? "; raise surface.cell" : ""));
  }
  nodes_.upload(nodes);
  faces_.upload(faces);
}

void RayScene::load(const Frame& frame, const std::shared_ptr<const SurfaceMesh>& water,
                    const Skins& skins, std::optional<std::size_t> highlighted) {
  std::vector<Part> spare = std::exchange(parts_, {});
  std::vector<RaySolid> solids;
  std::vector<std::size_t> parts;  // by solid
  const auto add = [&](const FrameObstacle& solid, bool is_highlighted) {
    const Pose pose = drawn_pose(solid, frame.stage);
    const double unit = glm::length(pose.half);
    if (!solid.is_visible || is_level_plane(solid) || unit < 1e-3 * frame.stage.spacing) return;
    parts.push_back(part_for(solid, pose, spare));
    solids.push_back({.world_to_own = glm::inverse(
                          glm::scale(glm::dmat4(local_to_world(pose)), glm::dvec3(unit))),
                      .world_to_grain = world_to_grain(pose),
                      .paint = solid.colour,
                      .index = static_cast<float>(solid.ior),
                      .first_node = 0,
                      .first_face = 0,
                      .material = solid.heights ? 0 : static_cast<int>(solid.material),
                      .skin = skins.start_of(solid),
                      .is_sheet = parts_[parts.back()].is_sheet ? 1U : 0U,
                      .highlight = is_highlighted ? 1.0F : 0.0F});
  };
  for (std::size_t i = 0; i < frame.obstacles.size(); ++i)
    add(frame.obstacles[i], highlighted == i);
  for (const FrameObstacle& fitting : frame.fittings) add(fitting, false);

  std::vector<Source> sources;
  sources.reserve(parts_.size());
  for (const Part& part : parts_) sources.push_back(part.source);
  if (std::exchange(water_, water) != water || uploaded_ != sources) {
    uploaded_.reset();
    upload_trees();
    uploaded_ = std::move(sources);
  }
  for (std::size_t k = 0; k < solids.size(); ++k) {
    solids[k].first_node = parts_[parts[k]].first_node;
    solids[k].first_face = parts_[parts[k]].first_face;
  }
  solid_count_ = static_cast<int>(solids.size());
  solids_.upload(solids);
}

void RayScene::bind(const gl::Program& program) const {
  nodes_.bind(glsl::kNodesBuffer);
  faces_.bind(glsl::kRayFacesBuffer);
  solids_.bind(glsl::kRaySolidsBuffer);
  program.set("solid_count", solid_count_)
      .set("water_node", static_cast<int>(water_node_))
      .set("water_face", static_cast<int>(water_face_));
}

}  // namespace spindrift
