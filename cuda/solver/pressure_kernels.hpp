// The two halves of a pressure iteration. They hold pressure as kappa = p / rest density, in
// m^2/s^2, packed beside the position so that a neighbour costs one load.
#pragma once

#include "backend/lanes.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

struct WarmStart {
  In<Float4> position;
  In<float> pressure;  // Pa, from the last step
  Out<Float4> position_and_kappa;
  Out<float> last_change;
  float kappa_per_pascal;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    store(position_and_kappa, i,
          Vec4<Real>{load(position, i).xyz, load(pressure, i) * kappa_per_pascal});
    store(last_change, i, Real(0.0F));
  }
};

// The velocity after pressure has acted for a step. A wall pushes with the particle's own pressure,
// once: mirroring it, as a neighbour's would be, pumps in energy.
struct ApplyPressure {
  NeighbourView neighbours;
  In<Float4> position_and_kappa, velocity, wall_gradient_and_rate;
  Out<Float4> new_velocity;
  SmoothingKernel kernel;
  float dt;  // s

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const auto [x_i, kappa_i] = load(position_and_kappa, i);
    Vec3<Real> push = kappa_i * load(wall_gradient_and_rate, i).xyz;
    for (const auto j : each(neighbours, i)) {
      const auto [x_j, kappa_j] = load(position_and_kappa, j);
      const Vec3<Real> x_ij = x_i - x_j;
      push += (kappa_i + kappa_j) * kernel.slope_over_r(length(x_ij)) * x_ij;
    }
    const auto [v_i, w] = load(velocity, i);
    store(new_velocity, i, Vec4<Real>{v_i - Real(dt) * push, w});
  }
};

// Predicts the compression that these velocities would leave after a step, and moves each pressure
// to remove it: one relaxed Jacobi sweep, with momentum (Polyak 1964), which carries pressure down
// through deep water in a quarter of the sweeps. Pressure never pulls, so a surface does not clump.
struct RelaxPressure {
  NeighbourView neighbours;
  In<Float4> position, velocity, wall_gradient_and_rate;
  In<float> density, alpha;
  InOut<Float4> position_and_kappa;
  InOut<float> last_change;  // of kappa
  Out<float> pressure;       // Pa
  Out<float> compression;    // predicted, before this sweep
  SmoothingKernel kernel;
  float rest_density;  // kg/m^3
  float most_relief;   // of the compression that there already is, the most to undo in this step
  float momentum;      // the share of the last change to repeat
  float dt;            // s

  static constexpr float kRelaxation = 0.6F;
  // In (spacing / dt)^2. The sweeps diverge where crushed particles pile up; this keeps them
  // finite, and is more than it takes to stop a column of a thousand particles dead.
  static constexpr float kMostKappa = 1000;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const auto [x_i, kappa] = load(position_and_kappa, i);
    const Vec3<Real> v_i = load(velocity, i).xyz;
    const auto [wall_gradient, wall_rate] = load(wall_gradient_and_rate, i);
    Real rate = dot(v_i, wall_gradient) + wall_rate;
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij = x_i - load(position, j).xyz;
      rate += kernel.slope_over_r(length(x_ij)) * dot(v_i - load(velocity, j).xyz, x_ij);
    }
    const Real fullness = load(density, i) / rest_density;
    const Real present = min(fullness - 1.0F, most_relief * fullness);
    const Real excess = present + dt * rate;
    const Real jacobi = kRelaxation / square(dt) * load(alpha, i) * excess;
    const Real relaxed = min(positive_part(kappa + jacobi + momentum * load(last_change, i)),
                             Real(kMostKappa * square(kernel.spacing / dt)));
    store(last_change, i, relaxed - kappa);
    store(position_and_kappa, i, Vec4<Real>{x_i, relaxed});
    store(pressure, i, relaxed * rest_density);
    store(compression, i, positive_part(excess));
  }
};

}  // namespace spindrift
