// Holds the density error that is measured, rather than the one that the solver predicts.
#pragma once

#include <algorithm>
#include <cmath>

namespace spindrift {

// The solver's prediction is linear in the step, so the compression that is then measured from
// positions is greater, and more so in long steps. This is an integral controller on the measured
// error. It first has the solver aim lower; where that is not enough, it shortens the step.
class ErrorControl {
 public:
  void observe(double error, double tolerance) {
    constexpr double kSetPoint = 0.88;  // of the tolerance: room for the error's swings
    constexpr double kGain = 0.25;
    const double ratio = std::clamp(kSetPoint * tolerance / std::max(error, 1e-12), 0.25, 1.5);
    slack_ = std::clamp(slack_ * std::pow(ratio, kGain), kLeastSlack, kMostSlack);
  }

  double aim(double tolerance) const { return std::max(slack_, kLowestAim) * tolerance; }
  // What the prediction leaves out goes with the square of the step.
  double step_factor() const { return std::sqrt(std::min(slack_ / kLowestAim, 1.0)); }

 private:
  static constexpr double kMostSlack = 0.85;
  static constexpr double kLowestAim = 0.4;
  static constexpr double kLeastSlack = 0.02;  // crushed water cannot stall the run

  double slack_ = kMostSlack;
};

}  // namespace spindrift
