// Walls without boundary particles: a wall adds to a particle's density the part of the smoothing
// kernel that it covers.
#pragma once

#include "base/materials.hpp"
#include "base/packed_matrix.hpp"
#include "base/smoothing_kernel.hpp"
#include "solid/shape.hpp"

namespace spindrift {

template <class Real>
struct WallShare {
  Real share;  // of the rest density
  Real slope;  // its derivative by distance, 1/m
  // Its part in the neighbours' moment, along its normal. To count it along the wall as well would
  // drive a current down every side.
  Real moment;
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
  return {kernel.sheet(near) + kernel.sheet(far) + slope * (positive_part(distance) - held), slope,
          -near * kernel.sheet_slope(near) - far * kernel.sheet_slope(far)};
}

// A convex solid covers less of the kernel than the flat wall that stands for it, and would
// displace too much water: 8% for a ball five spacings wide. So its walls stand back by this, in
// metres.
SPINDRIFT_KERNEL float inset(const SmoothingKernel& kernel, const SolidView& solid) {
  return kernel.spacing * min(0.08F * kernel.spacing * solid.mean_curvature(), 0.15F);
}

// The flat wall that stands for a solid at a particle: its distance, and that distance's gradient.
// A face that ends covers much less of the kernel than one that goes on, and a rim that counted as
// a whole wall would narrow every hole. So a distance beyond a face's edge counts several times
// over.
template <class Real>
SPINDRIFT_KERNEL NearestOf<Real> equivalent_wall(const SmoothingKernel& kernel,
                                                 const SolidView& solid, const WallOf<Real>& wall) {
  if constexpr (std::is_same_v<Real, float>) {
    constexpr float kStretch = 3;  // a right-angled edge then displaces about as much as a box's
    if (const float beyond = dot(wall.overhang, wall.overhang); beyond > 0) {
      const float extra = square(kStretch) - 1;
      const float distance = sqrt(square(wall.distance) + extra * beyond);
      return {distance, 1 / distance * (wall.distance * wall.normal + extra * wall.overhang)};
    }
  }
  return {wall.distance + inset(kernel, solid), wall.normal};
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

// The share that two walls cover together, and its derivative by the share of each.
template <class Real>
struct Union {
  Real share, by_first, by_second;
};

// To add the shares would count twice what lies behind both. At a right angle or less, that is
// their product. Walls that face the same way hide one another, as a ramp does the floor, and only
// the greater counts. In between, the lesser counts for less the further off it is, and the union
// has no crease. A share that is too great leaves a gap in the water, which drives a current as a
// heater would.
template <class Real>
SPINDRIFT_KERNEL Union<Real> unite(Real first, Real second, Real cosine) {
  const Real apart = sqrt(min(positive_part(1.0F - cosine), Real(1.0F)));
  const Real greater = max(first, second);
  const Real lesser = min(first, second);
  const Real ratio = lesser / max(greater, Real(1e-12F));
  const Real per_width = 1.0F / (2.0F * apart + (1.0F - apart) * (1.0F - ratio) + 1e-6F);
  const Real seen = 2.0F * square(apart) * per_width;  // of the lesser
  const Real seen_by_ratio = seen * (1.0F - apart) * per_width;
  const Real by_greater = 1.0F - square(ratio) * seen_by_ratio - square(apart) * lesser;
  const Real by_lesser = seen + ratio * seen_by_ratio - square(apart) * greater;
  return {greater + lesser * (seen - square(apart) * greater),
          select(first >= second, by_greater, by_lesser),
          select(first >= second, by_lesser, by_greater)};
}

// What the walls near a particle add up to.
template <class Real>
struct WallSums {
  Real share;
  Vec4<Real> slopes;  // of the share: 1/m, and 1/s at a point that stands still
  Vec4<Real> hold;    // the sums of grip × the wall's velocity, and of grip
  Real nearest;       // m
  Symmetric<Real> moment;

  SPINDRIFT_KERNEL static WallSums none(float range) {
    const Vec4<Real> zero{Vec3<Real>::zero(), Real(0.0F)};
    return {Real(0.0F), zero, zero, Real(range), Symmetric<Real>::zero()};
  }

  SPINDRIFT_KERNEL Union<Real> union_with(const WallSums& other) const {
    const Real sizes = length(slopes.xyz) * length(other.slopes.xyz);
    return unite(share, other.share, dot(slopes.xyz, other.slopes.xyz) / max(sizes, Real(1e-20F)));
  }

  SPINDRIFT_KERNEL void add(const WallSums& other, const Union<Real>& both) {
    const auto& [together, by_these, by_other] = both;
    *this = {together,
             {by_these * slopes.xyz + by_other * other.slopes.xyz,
              by_these * slopes.w + by_other * other.slopes.w},
             {hold.xyz + other.hold.xyz, hold.w + other.hold.w},
             min(nearest, other.nearest),
             by_these * moment + by_other * other.moment};
  }
  // Those of another solid.
  SPINDRIFT_KERNEL void add(const WallSums& other) { add(other, union_with(other)); }
  // Another wall of the same solid. A tank's meet at right angles, and a mesh's come with weights.
  SPINDRIFT_KERNEL void add_square(const WallSums& other) {
    add(other, {share + other.share - share * other.share, 1.0F - other.share, 1.0F - share});
  }
};

template <class Real>
struct WettingOf {
  SmoothingKernel kernel;
  Real viscosity;  // m^2/s

  SPINDRIFT_KERNEL float range() const { return kWallRange * kernel.spacing; }

  // A wall that is out of range of some lanes has no share in them.
  SPINDRIFT_KERNEL WallSums<Real> touch(const SolidView& solid, const WallOf<Real>& wall,
                                        Vec3<Real> x, Vec3<Real> v) const {
    const auto [distance, normal] = equivalent_wall(kernel, solid, wall);
    const auto [whole_share, whole_slope, moment] = wall_share(kernel, distance);
    const Real share = wall.weight * whole_share;
    const Real slope = wall.weight * whole_slope;
    const Real advance = solid.speed_along(normal, x);
    const Vec3<Real> moving = solid.surface_velocity(normal, x);
    const Real grip = solid.friction * wall_grip(kernel, share, length(v - moving), viscosity);
    return {share,
            {slope * normal, -slope * advance},
            {grip * moving, grip},
            wall.distance,
            Symmetric<Real>::outer(wall.weight * moment / dot(normal, normal) * normal, normal)};
  }

  // Adds a solid's walls to `sums`, and calls visit(wall, its share) for each.
  template <Geometry kGeometry, class Visit>
  SPINDRIFT_KERNEL void add(const SolidView& solid, Vec3<Real> x, Vec3<Real> v,
                            WallSums<Real>& sums, Visit visit) const {
    if (!solid.may_come_within(range(), x)) return;
    auto own = WallSums<Real>::none(range());
    solid.walls_near<kGeometry>(x, range(), solid.start, [&](const WallOf<Real>& wall) {
      const WallSums<Real> one = touch(solid, wall, x, v);
      own.add_square(one);
      visit(wall, one.share);
    });
    if (!any(own.nearest < Real(range()))) return;
    if (any(sums.nearest < Real(range()))) {
      sums.add(own);
    } else {
      sums = own;
    }
  }
};

using Wetting = WettingOf<float>;

// For all but meshes and terrain.
struct SampleWalls {
  In<Float4> position, velocity;
  In<SolidView> solids;
  Out<float> share;
  Out<Float4> gradient_and_rate, pull_and_grip;  // see WallSums
  Out<Float4> moment;                            // packed, with by_body()
  Out<float> clearance;                          // m: no wall is nearer
  SmoothingKernel kernel;
  Materials materials;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const WettingOf<Real> wetting{kernel, materials.of(i).viscosity};
    const Vec3<Real> x = load(position, i).xyz;
    const Vec3<Real> v = load(velocity, i).xyz;
    auto sums = WallSums<Real>::none(wetting.range());
    Real stirred(0.0F);
    for (Index s = 0; s < solids.size; ++s) {
      if (solids[s].body >= 0) stirred = max(stirred, by_body(solids[s], x));
      if (!solids[s].is_detailed())
        wetting.template add<Geometry::plain>(solids[s], x, v, sums, [](const auto&...) {});
    }
    put(i, sums, stirred);
  }

  // 1 in the water that must make way for a free body, and 0 further off.
  template <class Real>
  SPINDRIFT_KERNEL Real by_body(const SolidView& body, Vec3<Real> x) const {
    const float near = body.reach + 3 * kernel.spacing;
    const Vec3<Real> offset = x - spread<Real>(body.start.centre);
    return 1.0F - ramp(dot(offset, offset), square(near), square(near + 2 * kernel.spacing));
  }

  template <class Lanes, class Real>
  SPINDRIFT_KERNEL void put(Lanes i, const WallSums<Real>& sums, Real stirred) const {
    store(share, i, sums.share);
    store(gradient_and_rate, i, sums.slopes);
    store(pull_and_grip, i, sums.hold);
    store(moment, i, pack(sums.moment, stirred));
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
    const MatrixAndVector<float> plain = unpack(all.moment[i]);
    WallSums<float> sums{all.share[i], all.gradient_and_rate[i], all.pull_and_grip[i],
                         all.clearance[i], plain.matrix};
    for (Index s = 0; s < all.solids.size; ++s) {
      const SolidView& solid = all.solids[s];
      if (!solid.is_detailed()) continue;
      if (solid.collision == Collision::intersection) {  // which knows no distances
        if (!solid.may_come_within(wetting.range(), x)) continue;
        sums.nearest = 0;
        beside.walls = 2;
        continue;
      }
      wetting.add<Geometry::any>(solid, x, all.velocity[i].xyz, sums,
                                 [&](const WallOf<float>& wall, float /*share*/) {
                                   if (solid.shape == Shape::mesh)
                                     beside = {wall, beside.walls + 1};
                                 });
    }
    if (sums.nearest < wetting.range()) all.put(SingleLane<true>{i}, sums, plain.vector.x);
  }
};

}  // namespace spindrift
