// A tank's sides at work as inlets, outlets, wave makers and absorbers. docs/flume.md has the
// methods.
//
// Water passes through a side as it does through a nozzle. The side is a wall that moves with the
// water, and when it has gone a spacing it jumps back. A layer of particles then fills the room
// that it leaves, or the layer that it covers is removed. So no solver needs to know of open
// boundaries.
#pragma once

#include "base/settings.hpp"
#include "particles/particle_kernels.hpp"
#include "solid/solid.hpp"
#include "source/flume_kernels.hpp"
#include "source/paddle.hpp"

namespace spindrift {

// What one side carries from step to step.
struct SideState {
  double inset = 0;       // m, from its place
  double speed = 0;       // m/s, inwards
  double open_share = 1;  // of an inlet, that no obstacle covers
  double trim = 0;        // m/s: what an outlet has learnt to add to its speed
  Paddle paddle;
};

// What the flume is told of the rest of the simulation.
struct FlumeSurroundings {
  const Solid& tank;
  const Settings& physics;
  Float4 gauges;  // see SideGauges
};

// A view of the settings and the state, which Sources owns.
class Flume {
 public:
  Flume(const FlumeSettings& settings, BySide<SideState>& sides, double spacing)
      : settings_(settings), sides_(sides), spacing_(spacing) {}

  // Moves the sides over a step. Inlets stand still while they are `held`.
  SideShifts advance(const FlumeSurroundings& around, double dt, bool are_inlets_held);
  // Walls over that step, which hide what lies above each inlet's depth.
  std::vector<Solid> gates(const Solid& tank, double dt) const;
  // After it: the sides that have gone far enough jump back. Returns the water that comes in.
  std::vector<NewParticle> jump_back(const Solid& tank, std::span<const Solid> obstacles);

  double speed_of(const Inflow& inlet, const Pose& tank) const;  // m/s
  Exits exits(const Pose& tank) const;
  SideGauges gauges(const Pose& tank) const;
  // But for the particles.
  AbsorbWaves absorption(const Absorber& absorber, const FlumeSurroundings& around,
                         double dt) const;

 private:
  // The rows and columns of an inlet's layer.
  struct Layer {
    Pose frame;    // see frame_of()
    double depth;  // m
    int rows, columns;
    double gap;  // m, between two layers

    double area() const { return 2 * frame.half.z * depth; }
  };

  Layer layer_of(const Inflow& inlet, const Pose& tank) const;
  std::vector<glm::dvec3> open_places(const Layer& layer, double inset,
                                      std::span<const Solid> obstacles) const;
  double depth_at(Side side, const FlumeSurroundings& around) const;
  double holding_speed(const Outlet& outlet, const FlumeSurroundings& around, double dt);
  double steady_speed(const Outlet& outlet, const Pose& tank) const;
  Float4 face_of(Side side, const Pose& tank) const;

  const FlumeSettings& settings_;
  BySide<SideState>& sides_;
  double spacing_;  // m
};

// m: the height of an inlet's opening.
double opening_of(const Inflow& inlet, const FlumeSettings& flume, const Pose& tank);
// m: how far in the water is to be seen to end, which hides the jumps.
BySide<double> shown_insets(const FlumeSettings& flume, double spacing);
// The gate of an inlet, if its opening is not the whole side. It reaches `margin` metres beyond the
// tank, on every side but its lip and its face.
std::optional<Pose> gate_of(const Inflow& inlet, const FlumeSettings& flume, const Pose& tank,
                            double spacing, double margin);

}  // namespace spindrift
