#include "session/scene_solids.hpp"

#include "io/height_picture.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {
namespace {

// These two give a solid all that the scene says of it, but for its pose. They say whether that has
// left it away from its pose, so that it must be steered there.
bool set_properties(Solid& solid, const Container& container) {
  solid.set_friction(container.friction);
  return solid.set_choreography(container.choreography);
}

bool set_properties(Solid& solid, const Obstacle& obstacle) {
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

// Size counts as pose, except for terrain, whose heights are sampled to suit it.
bool differ_only_in_pose(const Obstacle& one, Obstacle other) {
  std::tie(other.position, other.rotation, other.radius, other.length, other.scale) =
      std::tie(one.position, one.rotation, one.radius, one.length, one.scale);
  if (!one.heights) other.size = one.size;
  return one == other;
}

}  // namespace

SceneSolids::SceneSolids(const Scene& scene, const Stage& stage, Simulation& simulation)
    : scene_(scene), stage_(stage), simulation_(simulation) {
  Solids& solids = simulation.edit_solids();
  if (const std::optional<Container>& tank = scene.container) {
    const Pose pose = tank_of(scene, stage.origin);
    set_properties(solids.container.emplace(Shape::container, pose), *tank);
  }
  for (const Obstacle& obstacle : scene.obstacles) {
    Solid& solid =
        solids.obstacles.emplace_back(make_solid(obstacle, pose_of(obstacle, stage.origin)));
    if (!solid.body) continue;
    solid.body->velocity = solid.body->drift = {obstacle.velocity, glm::radians(obstacle.spin)};
    solid.body->launch_speed = solid.body->driving_speed = solid.greatest_speed(0);
  }
}

Solid SceneSolids::make_solid(const Obstacle& obstacle, const Pose& pose) const {
  Solid solid(obstacle.shape, pose);
  set_properties(solid, obstacle);
  give_heights(solid, obstacle, 0);
  return solid;
}

// The water feels no detail that is finer than itself.
void SceneSolids::give_heights(Solid& solid, const Obstacle& obstacle, Duration seconds) const {
  if (!obstacle.heights) return;
  const auto points = [&](double width) {
    return static_cast<Index>(std::clamp<double>(width / scene_.spacing + 1, 2, kMostHeightsASide));
  };
  solid.set_heights(
      std::make_shared<const HeightMap>(
          obstacle.heights->resampled(points(obstacle.size.x), points(obstacle.size.z))),
      seconds == 0.0 ? std::numeric_limits<double>::infinity() : 0.25 * stage_.typical_speed);
}

void SceneSolids::add_obstacle(std::size_t index, Duration seconds) {
  const Obstacle& obstacle = scene_.obstacles[index];
  const Pose pose = pose_of(obstacle, stage_.origin);
  std::vector<Solid>& solids = simulation_.edit_solids().obstacles;
  solids.insert(solids.begin() + static_cast<std::ptrdiff_t>(index),
                make_solid(obstacle, {pose.centre, pose.orientation, 1e-3 * pose.half}));
  solids[index].set_age(simulation_.time());
  // Ground has no size to grow from.
  simulation_.apply(
      course(index, pose, obstacle.shape == Shape::plane || obstacle.heights ? 0.0 : seconds));
  simulation_.edit_solids().upload();
}

void SceneSolids::remove_obstacle(std::size_t index) {
  std::vector<Solid>& solids = simulation_.edit_solids().obstacles;
  solids.erase(solids.begin() + static_cast<std::ptrdiff_t>(index));
  simulation_.edit_solids().upload();
}

// A drag changes only where an obstacle is, and is no more than a Steer. Anything else needs
// edit_solids(), which costs a copy of the particles.
void SceneSolids::follow_obstacle(std::size_t index, const Obstacle& before, Duration seconds) {
  const Obstacle& obstacle = scene_.obstacles[index];
  if (obstacle.mesh != before.mesh) seconds = 0;
  if (!differ_only_in_pose(obstacle, before)) {
    Solid& solid = simulation_.edit_solids().obstacles[index];
    const bool is_off_its_pose = set_properties(solid, obstacle);
    if (obstacle.heights != before.heights || obstacle.size != before.size)
      give_heights(solid, obstacle, seconds);
    if (is_off_its_pose) seconds.reset();
    simulation_.edit_solids().upload();
  }
  const Solid& solid = solids().obstacles[index];
  Pose target = pose_of(obstacle, stage_.origin);
  const Pose was = pose_of(before, stage_.origin);
  const bool is_moved = glm::distance(target.centre, was.centre) > 1e-6 * scene_.spacing ||
                        obstacle.rotation != before.rotation;
  if (solid.is_free() && !is_moved) {  // then it stays where it has got to
    if (target.half == was.half) return;
    target = {solid.pose().centre, solid.pose().orientation, target.half};
  }
  simulation_.apply(course(index, target, seconds, is_moved));
}

void SceneSolids::follow_container(const Container& before, Duration seconds) {
  const Container& container = scene_.container.value();
  bool must_steer = container.tilt != before.tilt;
  if (container.friction != before.friction || container.choreography != before.choreography)
    must_steer =
        set_properties(simulation_.edit_solids().container.value(), container) || must_steer;
  // At once, a tilt would leave the water outside.
  if (must_steer)
    simulation_.apply(
        course({}, tank_of(scene_, stage_.origin), seconds == 0.0 ? Duration() : seconds));
}

Steer SceneSolids::course(std::optional<std::size_t> obstacle, const Pose& target, Duration seconds,
                          bool sets_home) const {
  const Solid& solid = obstacle ? solids().obstacles[*obstacle] : solids().container.value();
  const double distance = solid.travel_to(target, glm::length(stage_.extent.size()));
  return {obstacle, target, seconds.value_or(time_to_reach(distance)), sets_home};
}

void SceneSolids::pull_body(std::size_t index, const std::optional<glm::dvec3>& position) {
  const Solid& solid = solids().obstacles[index];
  if (!solid.body || !position) return simulation_.apply(Pull{index, {}});
  const std::optional<Grip>& held = solid.body->grip;
  const glm::dvec3 target = *position - stage_.origin;
  simulation_.apply(Pull{index, Grip{held ? held->point : solid.pose().to_local(target), target,
                                     lag(), scene_.interaction.drag_speed}});
}

void SceneSolids::move_hand(const std::optional<glm::dvec3>& position) {
  if (!position) return simulation_.apply(SteerHand{});
  const Pose target{.centre = *position - stage_.origin,
                    .half = glm::dvec3(scene_.interaction.stir_radius * scene_.spacing)};
  const std::optional<Solid>& hand = solids().hand;
  simulation_.apply(SteerHand{target, time_to_reach(hand ? hand->travel_to(target, 0) : 0)});
}

// A cursor moves in jumps. Taking a few frames over each one makes a steady speed of them.
double SceneSolids::lag() const {
  constexpr double kLag = 0.06;  // seconds, as the user sees them
  return kLag * pace;
}

double SceneSolids::time_to_reach(double distance) const {
  return std::max(lag(), distance / scene_.interaction.drag_speed);
}

}  // namespace spindrift
