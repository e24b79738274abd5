// Readings of a running scene over time, for plots and --probes.
#pragma once

#include "session/recorder.hpp"

namespace spindrift {

struct Reading {
  std::string probe;
  double value;
  std::size_t side = 0;            // see Recorder
  std::optional<double> theory{};  // only of the first side

  // In a table.
  std::string heading() const { return side == 0 ? probe : probe + " (right)"; }
  static std::string theory_heading(const std::string& probe) { return probe + " (theory)"; }
};

struct Sample {
  double time = 0;                                  // s
  std::vector<Reading> probes;                      // side after side, each in its scene's order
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
  // there is always one at the present time. With pressure probes on the grid, they come a step
  // late.
  std::vector<Sample> take(const Session& session, bool is_last = false) {
    return take(std::vector{&session}, is_last);
  }
  // The probes of every side, with the other figures of the first.
  std::vector<Sample> take(const Recorder& recorder, bool is_last = false);

 private:
  std::vector<Sample> take(const std::vector<const Session*>& sides, bool is_last);
  void add_up_loads(const std::vector<const Session*>& sides);
  Reading reading_of(const Probe& probe, const Session& session, std::size_t side, double gap);
  std::vector<Sample> samples_up_to(const Sample& now, bool is_last,
                                    const std::vector<const Session*>& sides);
  void append(const Sample& now, std::vector<Sample>& samples);

  // A force is the mean of every step since the last reading, so that no impact falls between two.
  struct Load {
    double impulse = 0, seconds = 0;
  };

  std::map<std::string, Load> loads_;      // by heading
  std::optional<Sample> measured_, last_;  // the latest, and the last that was returned
};

}  // namespace spindrift
