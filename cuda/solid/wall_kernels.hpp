// Walls without boundary particles: a wall adds to a particle's density the part of the smoothing
// kernel that it covers.
#pragma once

#include "mixture/materials.hpp"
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
                                Real viscosity) {
  const Real layers = min(share * (1 / kernel.sheet(kernel.spacing)), Real(2.0F));
  const Real reynolds = 0.5F * kernel.spacing / max(viscosity, Real(1e-12F)) * sliding;
  const Real turbulence = max(sqrt(reynolds * sqrt(reynolds)) * (1 / 40.6F), Real(1.0F));
  return 2 * square(kernel.per_spacing) * layers * turbulence;
}

// What the walls near a particle add up to. Where they meet, the fractions that they leave free
// multiply: adding their shares would count the corner twice.
template <class Real>
struct WallSums {
  Real free;
  Vec4<Real> slopes;  // of the share: 1/m, and 1/s at a point that stands still
  Vec4<Real> hold;    // the sums of grip × the wall's velocity, and of grip
  Real nearest;       // m
};

// One wall's part in those.
template <class Real>
struct WallTouch {
  Real covered, slope, grip;
  Vec3<Real> moving;  // m/s
};

template <class Real>
struct WettingOf {
  SmoothingKernel kernel;
  Real viscosity;  // m^2/s

  SPINDRIFT_KERNEL float range() const { return kWallRange * kernel.spacing; }

  SPINDRIFT_KERNEL WallTouch<Real> touch(const SolidView& solid, const WallOf<Real>& wall,
                                         Vec3<Real> x, Vec3<Real> v) const {
    const auto [share, slope] = wall_share(kernel, wall.distance);
    const Vec3<Real> moving = solid.velocity_at(x);
    return {wall.weight * share, wall.weight * slope,
            solid.friction * wall_grip(kernel, wall.weight * share, length(v - moving), viscosity),
            moving};
  }

  // A wall that is out of range of some lanes has no share in them.
  SPINDRIFT_KERNEL void add(const SolidView& solid, const WallOf<Real>& wall, Vec3<Real> x,
                            Vec3<Real> v, WallSums<Real>& sums) const {
    const auto [covered, slope, grip, moving] = touch(solid, wall, x, v);
    sums = {
        sums.free * (1.0F - covered),
        {(1.0F - covered) * sums.slopes.xyz + sums.free * slope * wall.normal,
         (1.0F - covered) * sums.slopes.w - sums.free * slope * solid.speed_along(wall.normal, x)},
        {sums.hold.xyz + grip * moving, sums.hold.w + grip},
        min(sums.nearest, wall.distance)};
  }
};

using Wetting = WettingOf<float>;

// For all but meshes and terrain.
struct SampleWalls {
  In<Float4> position, velocity;
  In<SolidView> solids;
  Out<float> share;
  Out<Float4> gradient_and_rate, pull_and_grip;  // see WallSums
  Out<float> clearance;                          // m: no wall is nearer
  SmoothingKernel kernel;
  Materials materials;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const WettingOf<Real> wetting{kernel, materials.of(i).viscosity};
    const Vec3<Real> x = load(position, i).xyz;
    const Vec3<Real> v = load(velocity, i).xyz;
    const Vec4<Real> none{Vec3<Real>::zero(), Real(0.0F)};
    WallSums<Real> sums{Real(1.0F), none, none, Real(wetting.range())};
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (solid.is_detailed()) continue;
      solid.walls_near<Geometry::plain>(
          x, wetting.range(), solid.start,
          [&](const WallOf<Real>& wall) { wetting.add(solid, wall, x, v, sums); });
    }
    put(i, sums);
  }

  template <class Lanes, class Real>
  SPINDRIFT_KERNEL void put(Lanes i, const WallSums<Real>& sums) const {
    store(share, i, 1.0F - sums.free);
    store(gradient_and_rate, i, sums.slopes);
    store(pull_and_grip, i, sums.hold);
    store(clearance, i, sums.nearest);
  }
};

// Adds those two kinds, a particle at a time.
struct SampleDetailedWalls {
  SampleWalls all;
  Out<MeshBeside> by_mesh;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Wetting wetting{all.kernel, all.materials.of(i).viscosity};
    const Vec3f x = all.position[i].xyz;
    MeshBeside& beside = by_mesh[i];
    beside.walls = 0;
    for (Index s = 0; s < all.solids.size; ++s) {
      const SolidView& solid = all.solids[s];
      if (!solid.is_detailed()) continue;
      if (solid.collision == Collision::intersection) {  // which knows no distances
        if (!solid.may_come_within(wetting.range(), x)) continue;
        all.clearance[i] = 0;
        beside.walls = 2;
        continue;
      }
      solid.walls_near(x, wetting.range(), solid.start, [&](const WallOf<float>& wall) {
        WallSums<float> sums{1 - all.share[i], all.gradient_and_rate[i], all.pull_and_grip[i],
                             all.clearance[i]};
        wetting.add(solid, wall, x, all.velocity[i].xyz, sums);
        all.put(SingleLane<true>{i}, sums);
        if (solid.shape == Shape::mesh) beside = {wall, beside.walls + 1};
      });
    }
  }
};

}  // namespace spindrift
