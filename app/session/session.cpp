#include "session/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scene/region.hpp"
#include "scene/validation.hpp"

namespace spindrift {

std::string rollback_notice(double time) {
  return fmt::format("A step broke down near {:.3g} s; went back and took shorter ones", time);
}

Session::Session(Scene scene, Backend& backend)
    : scene_(std::move(scene)),
      stage_(stage_of(scene_)),
      simulation_(backend, scene_.spacing, scene_.settings()) {
  check_fits(scene_, backend.free_bytes());
  Solids& solids = simulation_.edit_solids();
  if (scene_.container) {
    solids.container.emplace(Shape::container, pose_of(*scene_.container, stage_.origin));
  }
  for (const Obstacle& obstacle : scene_.obstacles) {
    solids.obstacles.emplace_back(obstacle.shape, pose_of(obstacle, stage_.origin));
  }
  update_solids();
  simulation_.add_particles(fill_blocks(scene_, solids.views()));
  water_.set_most_particles(particle_limit(backend.free_bytes()));
  update_region();
}

void Session::submit(Command command) {
  const auto later = std::find_if(waiting_.begin(), waiting_.end(),
                                  [&](const Command& other) { return other.time > command.time; });
  waiting_.insert(later, std::move(command));
  apply_due_commands();
}

void Session::step(double end_time) {
  try {
    water_.step(end_time);
  } catch (const RegionTooLarge& error) {
    throw InputError(scene_.source + ": " + error.what());
  } catch (const SimulationDiverged& error) {
    if (last_changed_.empty()) throw;
    throw SimulationDiverged(std::string(error.what()) + "; the last change was " + last_changed_);
  }
  apply_due_commands();
}

void Session::run_until(double end_time) {
  while (time() < end_time) step(end_time);
}

void Session::apply_due_commands() {
  while (!waiting_.empty() && waiting_.front().time <= time()) {
    const Action action = std::move(waiting_.front().action);
    waiting_.pop_front();
    apply(action);
  }
}

void Session::apply(const Action& action) {
  const std::vector<Obstacle> before = scene_.obstacles;
  edit(scene_, action);
  std::vector<Solid>& solids = simulation_.edit_solids().obstacles;
  const Overloaded cases{
      [&](const SetParameter& set) {
        if (scene_.settings() != simulation_.settings())
          last_changed_ = set.key + " = " + to_text(set.value);
        simulation_.change_settings(scene_.settings());
        for (std::size_t i = 0; i < before.size(); ++i) {
          if (scene_.obstacles[i] != before[i]) steer_obstacle(i, set.seconds);
        }
      },
      [&](const ChangeObstacle& change) { steer_obstacle(change.index, change.seconds); },
      [&](const AddObstacle& add) {
        Pose seed = pose_of(add.obstacle, stage_.origin);
        seed.half *= 1e-3;
        solids.emplace_back(add.obstacle.shape, seed);
        // A plane has no size to grow from.
        steer_obstacle(solids.size() - 1, add.obstacle.shape == Shape::plane ? 0.0 : add.seconds);
      },
      [&](const RemoveObstacle& remove) {
        solids.erase(solids.begin() + static_cast<std::ptrdiff_t>(remove.index));
      },
      [&](const MoveHand& move) { move_hand(move.position); },
      [](const PlaceRegionBox&) {},
      [](const RemoveRegionBox&) {},
      [](const AddProbe&) {},
      [](const RemoveProbe&) {}};
  std::visit(cases, action);
  update_solids();
  update_region();
}

void Session::update_region() {
  water_.change_settings(scene_.two_scale);
  water_.set_region(region_of(scene_, stage_));
}

// With what the scene says of them, apart from their poses.
void Session::update_solids() {
  Solids& solids = simulation_.edit_solids();
  if (solids.container && scene_.container)
    solids.container->set_friction(scene_.container->friction);
  for (std::size_t i = 0; i < solids.obstacles.size(); ++i) {
    solids.obstacles[i].set_spin(glm::radians(scene_.obstacles[i].spin));
    solids.obstacles[i].set_friction(scene_.obstacles[i].friction);
  }
}

void Session::steer_obstacle(std::size_t index, Duration seconds) {
  const Obstacle& obstacle = scene_.obstacles[index];
  Solid& solid = simulation_.edit_solids().obstacles[index];
  const Pose target = pose_of(obstacle, stage_.origin);
  const double distance = solid.travel_to(target, glm::length(stage_.extent.size()));
  solid.steer(target, seconds.value_or(time_to_reach(distance)));
  if (seconds == 0.0) simulation_.displace_water();
}

void Session::move_hand(const std::optional<glm::dvec3>& position) {
  std::optional<Solid>& hand = simulation_.edit_hand();
  if (!position) return hand.reset();
  const Pose target{.centre = *position - stage_.origin,
                    .half = glm::dvec3(scene_.interaction.stir_radius * scene_.spacing)};
  if (!hand) hand.emplace(Shape::sphere, target);
  hand->steer(target, time_to_reach(hand->travel_to(target, 0)));
}

// A cursor moves in jumps. Taking a few frames over each one makes a steady speed of them.
double Session::time_to_reach(double distance) const {
  constexpr double kLag = 0.06;  // seconds, as the user sees them
  return std::max(kLag * scene_.playback.speed, distance / scene_.interaction.drag_speed);
}

Frame Session::frame(double time, FramePool& pool) const {
  Frame frame;
  frame.time = time;
  frame.stage = stage_;
  frame.rest_density = scene_.fluids.front().physics.density;
  Bounds bounds;
  for (const Layer& layer : water_.layers()) {
    bounds = merge(bounds, layer.simulation.bounds());
    frame.greatest_speed = std::max(frame.greatest_speed, layer.simulation.greatest_speed());
  }
  frame.water = {to_dvec3(bounds.low), to_dvec3(bounds.high)};
  for (const Extent& box : region_boxes(scene_, stage_))
    frame.region_boxes.push_back({box.low - stage_.origin, box.high - stage_.origin});

  const double step = simulation_.statistics().last_step;
  const double fraction = step > 0 ? std::max(0.0, 1 - (this->time() - time) / step) : 1;
  const Solids& solids = simulation_.solids();
  if (solids.container) frame.container = solids.container->pose();
  for (std::size_t i = 0; i < solids.obstacles.size(); ++i) {
    const Solid& solid = solids.obstacles[i];
    frame.obstacles.push_back({solid.shape(),
                               interpolate(solid.last_pose(), solid.pose(), fraction),
                               scene_.obstacles[i].colour});
  }
  pool.fill(frame, water_, scene_.render);
  return frame;
}

}  // namespace spindrift
