// Turns the flow into what is drawn of it. The back end samples it and traces its lines.
#pragma once

#include "scene/frame.hpp"
#include "simulation.hpp"

namespace spindrift {

// What a scene's settings ask the simulation to carry along.
TracerSettings tracers_for(const Scene& scene, const Stage& stage, const Level& level);

FlowNumbers flow_numbers(const Level& level, double length);

class FlowPainter {
 public:
  explicit FlowPainter(Backend& backend) : field_(backend) {}

  // For a time within the last step.
  FlowPicture paint(const Simulation& water, const FlowSettings& settings, const Stage& stage,
                    double time);

 private:
  FlowField field_;
  // These two keep still while the data wander within them.
  ColourScale scale_;
  double arrow_speed_ = 0;  // m/s: of an arrow that reaches the next
};

}  // namespace spindrift
