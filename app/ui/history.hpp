// What the plots show: the recent readings of a running scene.
#pragma once

#include "session/logbook.hpp"

namespace spindrift {

class History {
 public:
  void add(const Sample& sample);
  // For a scene that starts again.
  void clear_readings();

  Logbook probes;
  Curve kinetic_energy, total_energy;  // J
  Curve density_error;                 // %
  Curve iterations;
  Curve withheld;                    // pairs
  Curve merges, splits;              // a second
  Curve rts_saved, two_scale_saved;  // % of the work

 private:
  Sample counted_;  // the last for rates
};

}  // namespace spindrift
