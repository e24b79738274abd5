#include "render/ray_scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <glm/gtc/packing.hpp>
#include <numbers>

#include "mesh/box_tree.hpp"
#include "render/view.hpp"
#include "scene/models.hpp"

namespace spindrift {
namespace {

RayFace::Corner corner_at(const glm::dvec3& place, const glm::dvec3& normal) {
  return {place, glm::packSnorm3x10_1x2(glm::vec4(direction_of(normal), 0))};
}

Faces plain_shape(Shape shape, const glm::dvec3& half) {
  constexpr int kSides = 40;
  Faces faces;
  if (shape == Shape::box || shape == Shape::plane) {
    add_box(faces, -half, half);
    return faces;
  }
  if (shape == Shape::cylinder)
    return lathe(
        std::array<glm::dvec2, 4>{{{0, -half.y}, {half.x, -half.y}, {half.x, half.y}, {0, half.y}}},
        kSides);
  std::vector<glm::dvec2> outline;
  for (int k = 0; k < kSides / 2; ++k) {
    const double angle = std::numbers::pi * k / (kSides / 2.0 - 1);
    const double end = shape == Shape::capsule ? half.y : 0;
    outline.emplace_back(half.x * std::sin(angle),
                         (4 * k < kSides ? -end : end) - half.x * std::cos(angle));
  }
  return lathe(outline, kSides);
}

void add_model(std::vector<RayFace>& to, const ShadedMesh& mesh, const Pose& pose, double unit,
               const glm::dvec3& colour) {
  const Index own_paint = paint_of(glm::packUnorm4x8(glm::vec4(colour.b, colour.g, colour.r, 0)));
  for (std::size_t k = 0; const auto& [a, b, c] : mesh.faces()) {
    const glm::uvec4 shading = mesh.shading[k++];
    const auto corner = [&](Vec3f place, Index normal) {
      return corner_at(pose.to_world(unit * to_dvec3(place)),
                       pose.orientation * glm::dvec3(glm::unpackSnorm4x8(normal)));
    };
    to.push_back({.corners = {corner(a, shading.x), corner(b, shading.y), corner(c, shading.z)},
                  .paint = shading.w != 0 ? shading.w : own_paint});
  }
}

// As shaders/terrain.vert has it, with a ring of points that hang down as its sides.
void add_ground(std::vector<RayFace>& to, const FrameObstacle& ground) {
  const HeightMap& map = *ground.heights;
  const glm::ivec2 last(map.columns - 1, map.rows - 1);
  const auto place_of = [&](glm::ivec2 at) {
    const glm::dvec2 along = glm::dvec2(glm::clamp(at, glm::ivec2(0), last)) / glm::dvec2(last);
    const float height =
        map.view().sample(static_cast<float>(along.x), static_cast<float>(along.y)).y;
    return (2.0 * glm::dvec3(along.x, height, along.y) - 1.0) * ground.pose.half;
  };
  const auto add = [&](const std::array<glm::ivec2, 3>& points) {
    RayFace face{.corners = {},
                 .paint = RayFace::kGround << 24U | glm::packUnorm2x16({ground.shore, 0})};
    for (int k = 0; const glm::ivec2& at : points) {
      glm::dvec3 place = place_of(at);
      if (at != glm::clamp(at, glm::ivec2(0), last)) {
        place.y = -ground.pose.half.y;
        face.paint = RayFace::kGroundSide << 24U;
      }
      const auto across = [&](glm::ivec2 step) {
        return place_of(at + step) - place_of(at - step);
      };
      face.heights[k] = static_cast<float>(0.5 + 0.5 * place.y / ground.pose.half.y);
      face.corners.at(static_cast<std::size_t>(k++)) =
          corner_at(ground.pose.to_world(place),
                    ground.pose.orientation * glm::cross(across({0, 2}), across({2, 0})));
    }
    to.push_back(face);
  };
  for (int z = -1; z <= last.y; ++z) {
    for (int x = -1; x <= last.x; ++x) {
      add({{{x, z}, {x, z + 1}, {x + 1, z}}});
      add({{{x + 1, z}, {x, z + 1}, {x + 1, z + 1}}});
    }
  }
}

void add_solid(std::vector<RayFace>& to, const FrameObstacle& solid, const Stage& stage) {
  const Pose pose = drawn_pose(solid, stage);
  if (!solid.is_visible || is_level_plane(solid) || glm::length(pose.half) < 1e-3 * stage.spacing)
    return;
  if (solid.heights) return add_ground(to, solid);
  if (solid.mesh) return add_model(to, *solid.mesh, pose, glm::length(pose.half), solid.colour);
  const ShadedMesh mesh(plain_shape(solid.shape, pose.half));
  add_model(to, mesh, pose, glm::length(mesh.half()), solid.colour);
}

// Appends a node and all that is under it, in the order of a walk.
void flatten(const BoxTree& tree, Index node, std::vector<RayNode>& walk) {
  const auto& [box, first, faces] = tree.nodes[node];
  const std::size_t own = walk.size();
  walk.push_back({to_dvec3(box.low), 0, to_dvec3(box.high), faces > 0 ? 8 * first + faces : 0});
  if (faces == 0) {
    flatten(tree, first, walk);
    flatten(tree, first + 1, walk);
  }
  walk[own].next = static_cast<Index>(walk.size());
}

}  // namespace

RayScene::RayScene(const Frame& frame, std::size_t most_faces) {
  std::vector<RayFace> all;
  const SurfaceMesh& water = *frame.mesh;
  for (const Facet& facet : water.facets) {
    const auto corner = [&](int k) {
      return corner_at(to_dvec3(water.position[facet.corner[k]]),
                       to_dvec3(water.normal[facet.corner[k]]));
    };
    if (facet.outer == kAir) all.push_back({{corner(0), corner(1), corner(2)}});
  }
  for (const FrameObstacle& solid : frame.obstacles) add_solid(all, solid, frame.stage);
  for (const FrameObstacle& solid : frame.fittings) add_solid(all, solid, frame.stage);
  if (all.size() > most_faces) {
    throw gl::Error(
        fmt::format("render.mode: ray_marched has {} triangles, but this graphics card takes {}; "
                    "raise surface.cell",
                    all.size(), most_faces));
  }
  if (all.empty()) all.emplace_back();

  std::vector<Bounds> boxes(all.size());
  for (std::size_t k = 0; k < all.size(); ++k) {
    for (const RayFace::Corner& corner : all[k].corners)
      boxes[k] = merge(boxes[k], {to_vec3f(corner.place), to_vec3f(corner.place)});
  }
  const BoxTree tree(boxes, TreeSplit::at_middle);
  flatten(tree, 0, nodes);
  faces.reserve(all.size());
  for (const Index face : tree.order) faces.push_back(all[face]);
}

}  // namespace spindrift
