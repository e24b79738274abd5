// Trials in a pool that the everyday tests and the validation share.
#pragma once

#include "support/support.hpp"

namespace spindrift::test {

// How much deeper a floating box lies than Archimedes says, over its height.
double draught_error(Backend& backend, SolverMethod method, double density, bool is_mesh);

struct Evenness {
  double level;                  // over that of the water's true volume
  double least_fill, most_fill;  // of balls under the surface, two spacings in radius
  double paired;                 // the share of the particles that all but coincide with another
};

// Thrashes a pool with a paddle for so many seconds, and lets it settle for ten.
Evenness stir_and_settle(Backend& backend, SolverMethod method, double spacing, double seconds);

}  // namespace spindrift::test
