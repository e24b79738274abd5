// What keeps a thread of honey whole as it thins.
#pragma once

#include "base/materials.hpp"
#include "base/packed_matrix.hpp"
#include "base/smoothing_kernel.hpp"

namespace spindrift {

// Viscosity moves particles exactly with the flow, so a stretched thread keeps its layers, which
// draw apart until they are out of each other's reach. This slides particles along the stretch,
// from crowded places to thin ones, as fast as the stretch opens them. It changes no velocity.
struct EvenOutThreads {
  NeighbourView neighbours;
  In<Float4> position, velocity;
  In<float> clearance;  // m
  Out<Float4> new_position;
  SmoothingKernel kernel;
  Materials materials;
  float least_viscosity;  // m^2/s, for which it begins to act
  float dt;               // s

  static constexpr float kEvening = 30;      // spacings, for a unit of strain and of crowding
  static constexpr float kMostShift = 0.1F;  // spacings

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const auto [x_i, w] = load(position, i);
    const Vec3<Real> v_i = load(velocity, i).xyz;
    Symmetric<Real> opening = Symmetric<Real>::zero();  // 1/s, of the pairs that draw apart
    Real closing(0.0F);
    Real weights(0.1F);
    Vec3<Real> from_crowd = Vec3<Real>::zero();
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const Vec3<Real> x_ij =
          Real(kernel.per_spacing) * neighbours.offset(x_i, load(position, j).xyz);
      const Real squared = dot(x_ij, x_ij) + 0.01F;
      const Real near = unless_padding(j, positive_part(1.0F - 0.25F * squared));
      const Real rate = near * kernel.per_spacing * dot(v_i - load(velocity, j).xyz, x_ij);
      opening = opening + Symmetric<Real>::outer(positive_part(rate) / squared * x_ij, x_ij);
      closing += positive_part(-rate);
      weights += select(rate > Real(0.0F), near * squared, Real(0.0F));
      from_crowd += square(near) / sqrt(squared) * x_ij;
    }
    // Where as much closes as opens, the liquid is only sheared, and its surface would be puffed
    // up.
    const Real opened = opening.trace() + 1e-9F;
    const Real share = ramp(closing / opened, 1, 0.5F) *
                       ramp(materials.of(i).viscosity, least_viscosity, 3 * least_viscosity) *
                       ramp(load(clearance, i), 0.9F * kernel.spacing, kernel.spacing);
    const Vec3<Real> along = 1.0F / opened * (opening * from_crowd);
    const Vec3<Real> shift = kEvening * dt * share / weights * (opening * along);
    store(new_position, i,
          Vec4<Real>{x_i + kernel.spacing / (1.0F + length(shift) * (1 / kMostShift)) * shift, w});
  }
};

}  // namespace spindrift
