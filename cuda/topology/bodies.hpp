// Connected bodies of water.
#pragma once

#include "adaptive/two_scale.hpp"

namespace spindrift {

// For each particle, the least id in its body, by the last step's lists. It runs on the host.
std::vector<Index> find_bodies(const Simulation& simulation);
// Layer after layer. Fine water that the coarse water drives is of that body.
std::vector<Index> find_bodies(const TwoScale& water);

}  // namespace spindrift
