// A scene that is running: its simulation, and the commands that change it.
#pragma once

#include <deque>

#include "session/command.hpp"
#include "session/frame_pool.hpp"

namespace spindrift {

// What to tell the user when TwoScale::rollbacks() has risen.
std::string rollback_notice(double time);

class Session {
 public:
  // Throws InputError if the scene does not fit in the back end's memory.
  Session(Scene scene, Backend& backend);

  // A command that is due applies at once; a later one waits for its time.
  void submit(Command command);
  void step(double end_time = std::numeric_limits<double>::infinity());
  void run_until(double end_time);

  double time() const { return simulation_.time(); }
  const Scene& scene() const { return scene_; }
  const Stage& stage() const { return stage_; }
  // With two-scale on, the coarse one.
  const Simulation& simulation() const { return simulation_; }
  const TwoScale& water() const { return water_; }

  // `time` lies within the last step.
  Frame frame(double time, FramePool& pool) const;

 private:
  void apply_due_commands();
  void apply(const Action& action);
  void update_solids();
  void update_region();
  void steer_obstacle(std::size_t index, Duration seconds);
  void move_hand(const std::optional<glm::dvec3>& position);
  double time_to_reach(double distance) const;

  Scene scene_;
  Stage stage_;
  Simulation simulation_;
  TwoScale water_{simulation_};
  std::deque<Command> waiting_;  // in order of time
  std::string last_changed_;     // the setting to blame if the simulation breaks down
};

}  // namespace spindrift
