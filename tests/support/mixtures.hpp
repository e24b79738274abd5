// Scenes of several fluids, and what is measured in them.
#pragma once

#include "support/support.hpp"

namespace spindrift::test {

// A tank with a fluid of each density, side by side along x, in a tank of `size` that they fill to
// `depth`.
Scene side_by_side(double spacing, const glm::dvec3& size, double depth,
                   const std::vector<double>& densities);

// Of the fluid that has the least of itself in its own layer, that share. The layers are where the
// fluids would lie in order of density.
double least_share_in_own_layer(const Session& session);

// Releases a heavy fluid beside a light one, and checks that they end in order.
void check_fluids_settle(Backend& backend, SolverMethod method,
                         const std::vector<double>& densities);

}  // namespace spindrift::test
