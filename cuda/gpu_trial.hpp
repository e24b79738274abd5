// A few steps that show whether a back end computes what the cpu does. A GPU takes them before it
// is trusted with anyone's water.
#pragma once

#include "backend/backend.hpp"

namespace spindrift {

// In spacings. Rounding parts two sound back ends by 0.0001, or by 0.01 if it makes one of them
// take another sweep. Solves that all stop after their first sweep are 0.3 off.
constexpr double kMostDisagreement = 0.1;

// Throws a block of water at a box on both, and returns the furthest that any particle ends from
// its twin, in spacings. That is infinite if one of them loses a particle, or gives a NaN.
double disagreement_between(Backend& one, Backend& other);

}  // namespace spindrift
