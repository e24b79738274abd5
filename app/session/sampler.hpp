// Readings of a running scene over time, for plots and --probes.
#pragma once

#include "session/session.hpp"

namespace spindrift {

struct Reading {
  std::string probe;
  double value;
};

// Of the same probe, in the right half of two side by side. Those readings come after the rest.
inline std::string twin_name(const std::string& probe) {
  return probe + " (right)";
}

struct Sample {
  double time = 0;                                  // s
  std::vector<Reading> probes;                      // in the scene's order
  double kinetic_energy = 0, potential_energy = 0;  // J; from the bottom of the stage
  double density_error = 0;
  double iterations = 0;
  double withheld = 0;                                                     // pairs
  double merges = 0, splits = 0;                                           // so far
  double particle_steps = 0, updates = 0, particle_steps_if_all_fine = 0;  // likewise
};

class Sampler {
 public:
  static constexpr double kLongestGap = 0.01;  // s

  // Call at the start and after every step. It returns the samples that are due: none after a very
  // short step, and after a long one several, on straight lines between its ends. With `is_last`
  // there is always one at the present time.
  std::vector<Sample> take(const Session& session, bool is_last = false,
                           const Session* twin = nullptr);

 private:
  std::optional<Sample> last_;
};

}  // namespace spindrift
