#include "session/stagehand.hpp"

#include "io/height_picture.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {

Stagehand::Stagehand(const Scene& scene, const Stage& stage, Simulation& simulation)
    : scene_(scene), stage_(stage), simulation_(simulation) {
  Solids& solids = simulation.edit_solids();
  if (scene.container) {
    solids.container.emplace(Shape::container, pose_of(*scene.container, stage.origin));
    follow_container(*scene.container, {});
  }
  for (const Obstacle& obstacle : scene.obstacles) {
    Solid& solid =
        solids.obstacles.emplace_back(make_solid(obstacle, pose_of(obstacle, stage.origin)));
    if (!solid.body) continue;
    solid.body->velocity = solid.body->drift = {obstacle.velocity, glm::radians(obstacle.spin)};
    solid.body->launch_speed = solid.body->driving_speed = solid.greatest_speed(0);
  }
}

Solid Stagehand::make_solid(const Obstacle& obstacle, const Pose& pose) const {
  Solid solid(obstacle.shape, pose);
  dress(solid, obstacle);
  give_heights(solid, obstacle, 0);
  return solid;
}

bool Stagehand::dress(Solid& solid, const Obstacle& obstacle) {
  solid.mesh = obstacle.mesh;
  solid.finish = obstacle.finish;
  solid.set_friction(obstacle.friction);
  if (obstacle.density == 0 || obstacle.shape == Shape::plane || obstacle.shape == Shape::terrain) {
    const bool was_free = std::exchange(solid.body, std::nullopt).has_value();
    solid.set_spin(glm::radians(obstacle.spin));
    return solid.set_choreography(obstacle.choreography) || was_free;
  }
  if (!solid.body) solid.settle();
  Body& body = solid.body ? *solid.body : solid.body.emplace(Body{.home = solid.pose()});
  if (body.hinge.axis != obstacle.hinge.axis || body.hinge.offset != obstacle.hinge.offset)
    body.home = solid.pose();
  body.density = obstacle.density;
  body.hinge = obstacle.hinge;
  return false;
}

// The water feels no detail that is finer than itself.
void Stagehand::give_heights(Solid& solid, const Obstacle& obstacle, Duration seconds) const {
  if (!obstacle.heights) return;
  const auto points = [&](double width) {
    return static_cast<Index>(std::clamp<double>(width / scene_.spacing + 1, 2, kMostHeightsASide));
  };
  solid.set_heights(
      std::make_shared<const HeightMap>(
          obstacle.heights->resampled(points(obstacle.size.x), points(obstacle.size.z))),
      seconds == 0.0 ? std::numeric_limits<double>::infinity() : 0.25 * stage_.typical_speed);
}

void Stagehand::add_obstacle(std::size_t index, Duration seconds) {
  const Obstacle& obstacle = scene_.obstacles[index];
  const Pose pose = pose_of(obstacle, stage_.origin);
  std::vector<Solid>& solids = simulation_.edit_solids().obstacles;
  Solid& solid =
      *solids.insert(solids.begin() + static_cast<std::ptrdiff_t>(index),
                     make_solid(obstacle, {pose.centre, pose.orientation, 1e-3 * pose.half}));
  // Ground has no size to grow from.
  steer(solid, pose, obstacle.shape == Shape::plane || obstacle.heights ? 0.0 : seconds);
}

void Stagehand::remove_obstacle(std::size_t index) {
  std::vector<Solid>& solids = simulation_.edit_solids().obstacles;
  solids.erase(solids.begin() + static_cast<std::ptrdiff_t>(index));
}

void Stagehand::follow_obstacle(std::size_t index, const Obstacle& before, Duration seconds) {
  const Obstacle& obstacle = scene_.obstacles[index];
  Solid& solid = simulation_.edit_solids().obstacles[index];
  if (obstacle.mesh != before.mesh) seconds = 0;
  const bool is_astray = dress(solid, obstacle);
  if (obstacle.heights != before.heights || obstacle.size != before.size)
    give_heights(solid, obstacle, seconds);
  Pose target = pose_of(obstacle, stage_.origin);
  const Pose was = pose_of(before, stage_.origin);
  const bool is_moved = glm::distance(target.centre, was.centre) > 1e-6 * scene_.spacing ||
                        obstacle.rotation != before.rotation;
  if (solid.body && is_moved) solid.body->home = target;
  if (solid.is_free() && !is_moved) {  // then it stays where it has got to
    if (target.half == was.half) return;
    target = {solid.pose().centre, solid.pose().orientation, target.half};
  }
  steer(solid, target, is_astray ? Duration() : seconds);
}

void Stagehand::follow_container(const Container& before, Duration seconds) {
  const Container& container = scene_.container.value();
  Solid& solid = simulation_.edit_solids().container.value();
  solid.set_friction(container.friction);
  // At once, a tilt would leave the water outside.
  if (solid.set_choreography(container.choreography) || container.tilt != before.tilt)
    steer(solid, pose_of(container, stage_.origin), seconds == 0.0 ? Duration() : seconds);
}

void Stagehand::steer(Solid& solid, const Pose& target, Duration seconds) {
  solid.steer(
      target,
      seconds.value_or(time_to_reach(solid.travel_to(target, glm::length(stage_.extent.size())))));
  if (seconds == 0.0) simulation_.displace_water();
}

void Stagehand::pull_body(const PullBody& pull) {
  Solid& solid = simulation_.edit_solids().obstacles[pull.index];
  if (!solid.body) return;
  std::optional<Grip>& grip = solid.body->grip;
  if (!pull.position) return grip.reset();
  const glm::dvec3 target = *pull.position - stage_.origin;
  grip = {grip ? grip->point : solid.pose().to_local(target), target, lag(),
          scene_.interaction.drag_speed};
}

void Stagehand::move_hand(const std::optional<glm::dvec3>& position) {
  std::optional<Solid>& hand = simulation_.edit_hand();
  if (!position) return hand.reset();
  const Pose target{.centre = *position - stage_.origin,
                    .half = glm::dvec3(scene_.interaction.stir_radius * scene_.spacing)};
  if (!hand) hand.emplace(Shape::sphere, target);
  hand->steer(target, time_to_reach(hand->travel_to(target, 0)));
}

// A cursor moves in jumps. Taking a few frames over each one makes a steady speed of them.
double Stagehand::lag() const {
  constexpr double kLag = 0.06;  // seconds, as the user sees them
  return kLag * scene_.playback.speed;
}

double Stagehand::time_to_reach(double distance) const {
  return std::max(lag(), distance / scene_.interaction.drag_speed);
}

}  // namespace spindrift
