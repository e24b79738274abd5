#include "render/passes/obstacles.hpp"

#include <algorithm>

#include "render/view.hpp"

namespace spindrift {

namespace {

void draw_shape(const gl::Program& program, const FrameObstacle& obstacle, const Stage& stage) {
  if (!obstacle.is_visible || is_level_plane(obstacle) || obstacle.mesh || obstacle.heights) return;
  const Pose pose = drawn_pose(obstacle, stage);
  // A slight bevel catches the light.
  double rounding = 0.08 * std::min({pose.half.x, pose.half.y, pose.half.z});
  glm::dvec3 core = pose.half - rounding;
  if (obstacle.shape == Shape::sphere || obstacle.shape == Shape::capsule) {
    rounding = pose.half.x;
    core = {0, obstacle.shape == Shape::capsule ? pose.half.y : 0, 0};
  }
  const int arc_points = obstacle.shape == Shape::box ? 4 : 13;
  program.set("local_to_world", local_to_world(pose))
      .set("core", glm::vec3(core))
      .set("rounding", static_cast<float>(rounding))
      .set("round_core", obstacle.shape == Shape::cylinder ? 1 : 0)
      .set("arc_points", arc_points);
  const int quads = 4 * arc_points * (2 * arc_points + 1);
  gl::draw_triangles(2 * static_cast<std::size_t>(quads));
}

}  // namespace

void ObstaclePass::draw(const Frame& frame, std::optional<std::size_t> highlighted) const {
  for (std::size_t i = 0; i < frame.obstacles.size(); ++i) {
    lit_.use()
        .set("paint", glm::vec3(frame.obstacles[i].colour))
        .set("highlight", highlighted == i ? 1.0F : 0.0F);
    draw_shape(lit_, frame.obstacles[i], frame.stage);
  }
  for (const FrameObstacle& fitting : frame.fittings)
    draw_shape(lit_.use().set("paint", glm::vec3(fitting.colour)).set("highlight", 0.0F), fitting,
               frame.stage);
  meshes_.draw(frame, highlighted);
}

void ObstaclePass::draw_depth(const Frame& frame) const {
  for (const FrameObstacle& obstacle : frame.obstacles) {
    draw_shape(depth_.use(), obstacle, frame.stage);
  }
  meshes_.draw_depth(frame);
}

}  // namespace spindrift
