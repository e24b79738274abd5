// How a solid's volume is laid out.
#pragma once

#include "solid/solid.hpp"

namespace spindrift {

// In the solid's own frame, for a density of 1.
struct Bulk {
  double volume = 0;      // m^3
  glm::dvec3 centre{0};   // m
  glm::dmat3 inertia{0};  // m^5, about that
};

// A mesh that encloses next to nothing counts as a sheet, a hundredth of its diagonal thick.
Bulk bulk_of(const Solid& solid);

}  // namespace spindrift
