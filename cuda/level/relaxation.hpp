// Evens out new water, so that it starts at rest.
#pragma once

#include "base/settings.hpp"
#include "solid/solids.hpp"

namespace spindrift {

// Moves the particles, by a fraction of a spacing, until none is crowded by another or by a solid.
// Left as they were, they would be thrown apart in the first step.
void relax(std::span<NewParticle> particles, const SolidList& solids, double spacing,
           const TopologySettings& topology, Backend& backend);

}  // namespace spindrift
