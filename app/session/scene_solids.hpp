// Keeps a simulation's solids as its scene describes them.
#pragma once

#include "scene/frame.hpp"
#include "session/command.hpp"
#include "simulation.hpp"

namespace spindrift {

// All three must outlive it. Each call comes after the scene has been edited.
class SceneSolids {
 public:
  // Puts the scene's solids in place.
  SceneSolids(const Scene& scene, const Stage& stage, Simulation& simulation);

  void add_obstacle(std::size_t index, Duration seconds);
  void remove_obstacle(std::size_t index);
  void follow_obstacle(std::size_t index, const Obstacle& before, Duration seconds);
  void follow_container(const Container& before, Duration seconds);
  void pull_body(std::size_t index, const std::optional<glm::dvec3>& position);
  void move_hand(const std::optional<glm::dvec3>& position);

  double pace = 1;  // the playback speed at which the next gesture was made

 private:
  Solid make_solid(const Obstacle& obstacle, const Pose& pose) const;
  void give_heights(Solid& solid, const Obstacle& obstacle, Duration seconds) const;
  Steer course(std::optional<std::size_t> obstacle, const Pose& target, Duration seconds,
               bool sets_home = false) const;
  const Solids& solids() const { return simulation_.level().solids(); }
  double lag() const;
  double time_to_reach(double distance) const;

  const Scene& scene_;
  const Stage& stage_;
  Simulation& simulation_;
};

}  // namespace spindrift
