// Everything but pressure that changes a particle's velocity.
#pragma once

#include "backend/lanes.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

// Gravity, viscosity and damping. Both pair terms are antisymmetric, so they keep momentum.
struct ApplyForces {
  NeighbourView neighbours;
  In<Float4> position, velocity;
  Out<Float4> new_velocity;
  SmoothingKernel kernel;
  Vec3f gravity_dt;    // m/s
  float viscosity_dt;  // m^2
  float smoothing;     // XSPH's weight (Monaghan 1989), for this step

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const auto [v_i, w] = load(velocity, i);
    Vec3<Real> change{Real(gravity_dt.x), Real(gravity_dt.y), Real(gravity_dt.z)};
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij = x_i - load(position, j).xyz;
      const Vec3<Real> v_ij = v_i - load(velocity, j).xyz;
      const Real r = length(x_ij);
      // The Laplacian of Monaghan (2005), whose factor is 2 (dimensions + 2).
      const Real strain = dot(v_ij, x_ij) / (r * r + 0.01F * square(kernel.spacing));
      change += 10 * viscosity_dt * strain * kernel.slope_over_r(r) * x_ij;
      change -= smoothing * kernel.weight(r) * v_ij;
    }
    store(new_velocity, i, Vec4<Real>{v_i + change, w});
  }
};

struct LimitSpeed {
  InOut<Float4> velocity;
  float limit;  // m/s

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const float speed = length(velocity[i].xyz);
    if (speed > limit) velocity[i].xyz = limit / speed * velocity[i].xyz;
  }
};

// A soft ball that drags the water in it towards its own velocity, as a hand does.
struct Stir {
  In<Float4> position;
  InOut<Float4> velocity;
  Vec3f centre;         // m
  float radius;         // m
  Vec3f hand_velocity;  // m/s
  float grip;           // the share of the difference that goes in this step, at the centre

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f offset = position[i].xyz - centre;
    const float inside = 1 - dot(offset, offset) / square(radius);
    if (inside > 0) velocity[i].xyz += grip * square(inside) * (hand_velocity - velocity[i].xyz);
  }
};

}  // namespace spindrift
