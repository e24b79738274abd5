// Holds the density error that is measured, rather than the one that the solver predicts.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/settings.hpp"

namespace spindrift {

// The solver's prediction is linear in the step, so the compression that is then measured from
// positions is greater, and more so in long steps. This is an integral controller on the measured
// error. It first has the solver aim lower; where that is not enough, it shortens the step.
class ErrorControl {
 public:
  void observe(double error, const SolverSettings& solver) {
    // WCSPH's stiffness sets its error, and the grid's second solve takes its error out.
    if (solver.method == SolverMethod::wcsph || solver.is_on_grid()) {
      slack_ = kMostSlack;
      return;
    }
    constexpr double kGain = 0.25;
    const double used = error / solver.density_error;
    // Each impact overshoots before the controller answers. Aiming lower afterwards repays that.
    set_point_ = std::clamp(set_point_ + kGain / 25 * (kMeanError - used), 0.4, kMeanError);
    const double shortfall = std::max(1 - used / set_point_, -8.0);
    slack_ = std::clamp(slack_ * std::exp(kGain * shortfall), kLeastSlack, kMostSlack);
  }

  // For when the solver could not reach its aim: shorter steps would then only stall the run.
  void stop_shortening() { slack_ = std::max(slack_, kLowestAim); }

  double aim(double tolerance) const { return std::max(slack_, kLowestAim) * tolerance; }
  // What the prediction leaves out goes with the square of the step.
  double step_factor() const { return std::sqrt(std::min(slack_ / kLowestAim, 1.0)); }

 private:
  static constexpr double kMeanError = 0.85;  // of the tolerance: room for its swings
  static constexpr double kMostSlack = 0.85;
  static constexpr double kLowestAim = 0.4;
  static constexpr double kLeastSlack = 0.002;

  // The share of the tolerance that the solver aims at. Under kLowestAim, it shortens the step
  // instead.
  double slack_ = kMostSlack;
  double set_point_ = kMeanError;
};

}  // namespace spindrift
