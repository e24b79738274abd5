#include "render/passes/obstacles.hpp"

#include <algorithm>

#include "render/view.hpp"

namespace spindrift {

namespace {

void draw_shape(const gl::Program& program, const FrameObstacle& obstacle, const Pose& pose) {
  // A slight bevel catches the light.
  double rounding =
      (obstacle.is_glass() ? 0 : 0.08) * std::min({pose.half.x, pose.half.y, pose.half.z});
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

void ObstaclePass::load(const Frame& frame, std::optional<std::size_t> highlighted) {
  meshes_.load(frame);
  skins_.load(frame);
  highlighted_ = highlighted;
}

void ObstaclePass::draw_one(const Programs& programs, const FrameObstacle& solid,
                            const Stage& stage, bool is_highlighted) const {
  if (!solid.is_visible || is_level_plane(solid)) return;
  const gl::Program& general = solid.heights ? programs.terrain : programs.shape;
  const gl::Program& program = solid.mesh ? programs.mesh : general;
  const Pose pose = drawn_pose(solid, stage);
  program.use()
      .set("paint", glm::vec3(solid.colour))
      .set("material", static_cast<int>(solid.material))
      .set("skin", skins_.start_of(solid))
      .set("world_to_grain", world_to_grain(pose))
      .set("highlight", is_highlighted ? 1.0F : 0.0F);
  solid.mesh || solid.heights ? meshes_.draw(program, solid) : draw_shape(program, solid, pose);
}

void ObstaclePass::draw_all(const Programs& programs, const Frame& frame, bool of_glass) const {
  for (std::size_t i = 0; i < frame.obstacles.size(); ++i) {
    if (frame.obstacles[i].is_glass() == of_glass)
      draw_one(programs, frame.obstacles[i], frame.stage, highlighted_ == i);
  }
}

void ObstaclePass::draw(const Frame& frame) const {
  if (std::ranges::any_of(frame.obstacles,
                          [](const FrameObstacle& one) { return one.mesh != nullptr; }))
    lit_.mesh.set("nearer", 0.4F * static_cast<float>(frame.stage.spacing));
  draw_all(lit_, frame, false);
  for (const FrameObstacle& fitting : frame.fittings) draw_one(lit_, fitting, frame.stage, false);
}

void ObstaclePass::draw_depth(const Frame& frame) const {
  draw_all(depth_, frame, false);
}

void ObstaclePass::draw_glass_depth(const Frame& frame) const {
  draw_all(depth_, frame, true);
}

void ObstaclePass::draw_glass_film(const Frame& frame, bool is_for_sun) const {
  if (!frame.has_glass()) return;
  film_.shape.set("is_for_sun", is_for_sun);
  film_.mesh.set("is_for_sun", is_for_sun);
  const gl::Blending blending(is_for_sun ? gl::Blending::Mode::add : gl::Blending::Mode::over);
  glDepthMask(GL_FALSE);
  draw_all(film_, frame, true);
  glDepthMask(GL_TRUE);
}

}  // namespace spindrift
