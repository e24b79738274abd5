// Vorticity confinement (Fedkiw, Stam and Jensen 2001): a push around the centre of each swirl.
#pragma once

#include "base/lanes.hpp"
#include "base/smoothing_kernel.hpp"

namespace spindrift {

struct FindVorticity {
  NeighbourView neighbours;
  In<Float4> position, velocity;
  Out<Float4> vorticity_and_size;  // 1/s
  SmoothingKernel kernel;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const Vec3<Real> v_i = load(velocity, i).xyz;
    Vec3<Real> curl = Vec3<Real>::zero();
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      curl += cross(v_i - load(velocity, j).xyz,
                    kernel.gradient(neighbours.offset(x_i, load(position, j).xyz)));
    }
    store(vorticity_and_size, i, Vec4<Real>{curl, length(curl)});
  }
};

struct ConfineVorticity {
  NeighbourView neighbours;
  In<Float4> position, vorticity_and_size;
  InOut<Float4> velocity;
  SmoothingKernel kernel;
  float reach;  // m: the change of velocity for each unit of vorticity

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const auto [curl, size] = load(vorticity_and_size, i);
    Vec3<Real> uphill = Vec3<Real>::zero();
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      uphill += (load(vorticity_and_size, j).w - size) *
                kernel.gradient(neighbours.offset(x_i, load(position, j).xyz));
    }
    // An even rotation has no centre, and its rounding errors must not be taken for one.
    const Real steepness = length(uphill) + 0.05F * kernel.per_spacing * size + 1e-20F;
    const auto [v_i, w] = load(velocity, i);
    store(velocity, i, Vec4<Real>{v_i + reach / steepness * cross(uphill, curl), w});
  }
};

}  // namespace spindrift
