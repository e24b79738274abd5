// Density, and the sum that measures its error.
#pragma once

#include "solver/fullness.hpp"
#include "solver/pair_gradients.hpp"
#include "topology/facing.hpp"

namespace spindrift {

// Density by summation (Monaghan 1992), and in the same pass DFSPH's factor alpha (Bender and
// Koschier 2015): the pressure that would remove a unit of compression in a unit of time, if no
// neighbour had any. Returns the compression, as a fraction of the rest density.
struct SumDensity {
  NeighbourView neighbours;
  In<Float4> position;
  In<float> wall_share;
  In<Float4> wall_gradient_and_rate;
  Out<float> density;    // kg/m^3
  Out<float> alpha;      // m^2
  Out<Index> gradients;  // by pair
  Out<Index> facing;
  GradientCode code;
  SmoothingKernel kernel;
  float rest_density;  // kg/m^3
  Materials materials{};
  // Of a lattice's sum. With none, a particle with nothing to push against gets an endless
  // pressure.
  float least_share = 0.1F;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Vec3<Real> x_i = load(position, i).xyz;
    Real fullness = load(wall_share, i) + kernel.weight(0.0F);
    const Vec3<Real> wall_gradient = load(wall_gradient_and_rate, i).xyz;
    Vec3<Real> gradient_sum = wall_gradient;
    Real squares(0.0F);
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij = x_i - load(position, j).xyz;
      const Real r = length(x_ij);
      const Vec3<Real> gradient = kernel.slope_over_r(r) * x_ij;
      fullness += unless_padding(j, kernel.weight(r));
      store_pair(gradients, j, code.encode(gradient));
      gradient_sum += gradient;
      squares += materials.vary() ? dot(gradient, gradient) / materials.of(j).heft
                                  : dot(gradient, gradient);
    }
    const Real heft = materials.of(i).heft;
    const Real least(least_share * SmoothingKernel::kLatticeGradientSquares *
                     square(kernel.per_spacing));
    store(alpha, i, heft / max(dot(gradient_sum, gradient_sum) + heft * squares, least));
    store(density, i, fullness * rest_density * heft);
    // A wall's share is twice as steep as the water that it stands for.
    const Vec3<Real> slope = Real(kernel.spacing) * (gradient_sum - Real(0.5F) * wall_gradient);
    store(facing, i, Facing<Real>{slope, 1.0F - fullness}.encode());
    return positive_part(fullness - 1.0F);
  }
};

// The same compression, where some is excused.
struct SumCompression {
  Fullness full;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    return positive_part(full.felt(i) - 1.0F);
  }
};

template <class Kernel>
struct MeasureCompression {
  ParticleSet particles;
  Kernel kernel;
  Out<float> total_compression;

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    team.post(total_compression, team.sum(particles, kernel));
  }
};

}  // namespace spindrift
