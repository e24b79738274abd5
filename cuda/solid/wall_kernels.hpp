// Walls without boundary particles: a wall adds to a particle's density the part of the smoothing
// kernel that it covers.
#pragma once

#include "backend/lanes.hpp"
#include "solid/shape.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

template <class Real>
struct WallShare {
  Real share;  // of the rest density
  Real slope;  // its derivative by distance, 1/m
};

// A wall stands for the mirror image of the water beside it: a sheet at twice the particle's
// distance, and another one spacing behind that. A lattice half a spacing away then reads exactly
// rest density, and the share is as steep as a neighbour's push, so the first layer rests there at
// the same pressure as the rest. Density and force come from the one function, which keeps the wall
// from doing work.
constexpr float kWallRange = 1;  // spacings

template <class Real>
SPINDRIFT_KERNEL WallShare<Real> wall_share(const SmoothingKernel& kernel, Real distance) {
  // Nearer than its steepest point the share goes on straight, so that the wall never lets go.
  const Real held = max(distance, Real(0.3F * kernel.spacing));
  const Real near = 2.0F * held;
  const Real far = near + kernel.spacing;
  const Real slope = 2.0F * (kernel.sheet_slope(near) + kernel.sheet_slope(far));
  return {kernel.sheet(near) + kernel.sheet(far) + slope * (positive_part(distance) - held), slope};
}

// How hard a wall without slip holds the water beside it, in 1/m^2: times the viscosity and the
// speed of sliding, it is an acceleration. The first layer, half a spacing out, carries the laminar
// stress. Where the boundary layer would be turbulent and thinner than that, the stress follows the
// 1/7 power law instead (Werner and Wengle 1991).
template <class Real>
SPINDRIFT_KERNEL Real wall_grip(const SmoothingKernel& kernel, Real share, Real sliding,
                                float viscosity) {
  const Real layers = min(share * (1 / kernel.sheet(kernel.spacing)), Real(2.0F));
  const Real reynolds = 0.5F * kernel.spacing / max(viscosity, 1e-12F) * sliding;
  const Real turbulence = max(sqrt(reynolds * sqrt(reynolds)) * (1 / 40.6F), Real(1.0F));
  return 2 * square(kernel.per_spacing) * layers * turbulence;
}

// Where walls meet, the fractions that they leave free multiply. Adding their shares would count
// the corner twice.
struct SampleWalls {
  In<Float4> position, velocity;
  In<SolidView> solids;
  Out<float> share;
  Out<Float4> gradient_and_rate;  // of the share: 1/m, and 1/s at a point that stands still
  Out<Float4> pull_and_grip;      // the sums of grip × the wall's velocity, and of grip
  Out<float> clearance;           // m: no wall is nearer
  SmoothingKernel kernel;
  float viscosity;  // m^2/s

  // A wall that is out of range of some lanes has no share in them.
  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const float range = kWallRange * kernel.spacing;
    const Vec3<Real> x = load(position, i).xyz;
    const Vec3<Real> v = load(velocity, i).xyz;
    Real free(1.0F);
    Real nearest(range);
    Vec4<Real> slopes{Vec3<Real>::zero(), Real(0.0F)};
    Vec4<Real> hold = slopes;
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      solid.walls_near(x, range, solid.start, [&](const NearestOf<Real>& wall) {
        const auto [covered, slope] = wall_share(kernel, wall.distance);
        slopes = {(1.0F - covered) * slopes.xyz + free * slope * wall.normal,
                  (1.0F - covered) * slopes.w - free * slope * solid.speed_along(wall.normal, x)};
        free *= 1.0F - covered;
        nearest = min(nearest, wall.distance);
        const Vec3<Real> moving = solid.velocity_at(x);
        const Real grip =
            solid.friction * wall_grip(kernel, covered, length(v - moving), viscosity);
        hold = {hold.xyz + grip * moving, hold.w + grip};
      });
    }
    store(share, i, 1.0F - free);
    store(gradient_and_rate, i, slopes);
    store(pull_and_grip, i, hold);
    store(clearance, i, nearest);
  }
};

}  // namespace spindrift
