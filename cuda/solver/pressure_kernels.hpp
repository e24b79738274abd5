// Pressure kernels. They hold pressure as kappa = p / rest density, in
// m^2/s^2, packed beside the position so that a neighbour costs one load.
#pragma once

#include "backend/lanes.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

// In a crushed heap many particles answer the same compression, and each must do this much less.
template <class Real>
SPINDRIFT_KERNEL Real crowding(Real fullness) {
  return square(max(fullness, Real(1.0F)));
}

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

// What a set of velocities does to the density.
struct Flow {
  NeighbourView neighbours;
  In<Float4> position, velocity;
  In<float> wall_share;
  In<Float4> wall_gradient_and_rate;
  SmoothingKernel kernel;

  // The continuity equation: rest densities a second.
  template <class Lanes>
  SPINDRIFT_KERNEL auto rate(Lanes i) const {
    const auto x_i = load(position, i).xyz;
    const auto v_i = load(velocity, i).xyz;
    auto sum = wall_rate(i, v_i);
    for (const auto j : each(neighbours, i)) {
      const auto x_ij = x_i - load(position, j).xyz;
      sum += kernel.slope_over_r(length(x_ij)) * dot(v_i - load(velocity, j).xyz, x_ij);
    }
    return sum;
  }

  // Density over rest density, summed again where the particles will be.
  template <class Lanes>
  SPINDRIFT_KERNEL auto fullness_after(float dt, Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    const Vec3<Real> v_i = load(velocity, i).xyz;
    Real sum = positive_part(load(wall_share, i) + dt * wall_rate(i, v_i)) + kernel.weight(0.0F);
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij =
          x_i - load(position, j).xyz + Real(dt) * (v_i - load(velocity, j).xyz);
      sum += unless_padding(j, kernel.weight(length(x_ij)));
    }
    return sum;
  }

  template <class Lanes, class Real>
  SPINDRIFT_KERNEL Real wall_rate(Lanes i, Vec3<Real> v_i) const {
    const auto [gradient, rate_at_rest] = load(wall_gradient_and_rate, i);
    return dot(v_i, gradient) + rate_at_rest;
  }
};

// DFSPH's and PCISPH's.
enum class Prediction { linear, summed };

// Predicts the compression that the flow would leave after a step, and moves each pressure to
// remove it: one relaxed Jacobi sweep, with momentum (Polyak 1964), which carries pressure down
// through deep water in a quarter of the sweeps. Pressure never pulls, so a surface does not clump.
template <Prediction kPrediction>
struct RelaxPressure {
  Flow flow;
  In<float> density, alpha;
  InOut<Float4> position_and_kappa;
  InOut<float> last_change;  // of kappa
  Out<float> pressure;       // Pa
  Out<float> compression;    // predicted, before this sweep
  float rest_density;        // kg/m^3
  float most_relief;  // of the compression that there already is, the most to undo in this step
  float momentum;     // the share of the last change to repeat
  float dt;           // s

  static constexpr float kRelaxation = 0.6F;
  // In (spacing / dt)^2. The sweeps diverge where crushed particles pile up; this keeps them
  // finite, and is more than it takes to stop a column of a thousand particles dead.
  static constexpr float kMostKappa = 1000;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const float spacing = flow.kernel.spacing;
    const Real fullness = load(density, i) / rest_density;
    Real excess = min(fullness - 1.0F, most_relief * fullness);
    Real stiffness(square(spacing) / SmoothingKernel::kLatticeGradientSquares);  // PCISPH's delta
    if constexpr (kPrediction == Prediction::linear) {
      excess += dt * flow.rate(i);
      stiffness = load(alpha, i);
    } else {
      excess += flow.fullness_after(dt, i) - fullness;
    }
    const auto [x_i, kappa] = load(position_and_kappa, i);
    const Real change = kRelaxation / square(dt) * stiffness / crowding(fullness) * excess +
                        momentum * load(last_change, i);
    const Real relaxed =
        min(positive_part(kappa + change), Real(kMostKappa * square(spacing / dt)));
    store(last_change, i, relaxed - kappa);
    store(position_and_kappa, i, Vec4<Real>{x_i, relaxed});
    store(pressure, i, relaxed * rest_density);
    store(compression, i, positive_part(excess));
  }
};

// WCSPH's pressure, c^2 times the compression. At a tenth of a percent Tait's equation is this
// line. Taking the compression a step ahead is a bulk viscosity, which damps sound and nothing
// else.
struct EquationOfState {
  Flow flow;
  In<float> density;
  Out<Float4> position_and_kappa;
  Out<float> pressure;   // Pa
  float rest_density;    // kg/m^3
  float speed_of_sound;  // m/s
  float dt;              // s

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Real fullness = load(density, i) / rest_density;
    const Real kappa = square(speed_of_sound) / crowding(fullness) *
                       positive_part(fullness - 1.0F + dt * flow.rate(i));
    store(position_and_kappa, i, Vec4<Real>{load(flow.position, i).xyz, kappa});
    store(pressure, i, kappa * rest_density);
  }
};

struct AddPressures {
  In<float> first, second;
  Out<float> total;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(total, i, load(first, i) + load(second, i));
  }
};

}  // namespace spindrift
