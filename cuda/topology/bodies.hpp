// Connected bodies of water.
#pragma once

#include "simulation.hpp"

namespace spindrift {

// For each particle, the least id in its body, by the last step's lists. It runs on the host.
std::vector<Index> find_bodies(const Simulation& simulation);

}  // namespace spindrift
