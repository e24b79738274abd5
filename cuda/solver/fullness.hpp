// Density over rest density, as the pressure solvers see it.
#pragma once

#include "mixture/materials.hpp"

namespace spindrift {

struct Fullness {
  In<float> density;   // kg/m^3
  In<float> excused;   // the part that pressure is to overlook; may be empty
  float rest_density;  // kg/m^3, of the first fluid
  Materials materials{};

  template <class Lanes>
  SPINDRIFT_KERNEL auto actual(Lanes i) const {
    return load(density, i) / (rest_density * materials.of(i).heft);
  }

  template <class Lanes>
  SPINDRIFT_KERNEL auto felt(Lanes i) const {
    return excused.size > 0 ? actual(i) - load(excused, i) : actual(i);
  }
};

}  // namespace spindrift
