// A solid as kernels see it. It answers "how far, which way, how fast".
#pragma once

#include "backend/math.hpp"

namespace spindrift {

// Each is centred on its own origin. A plane's normal, and the axis of a capsule or a cylinder,
// are its own y. A container is a hollow box that keeps water in; the rest are convex.
enum class Shape { plane, box, sphere, capsule, cylinder, container };

// The nearest part of a solid's surface.
template <class Real>
struct NearestOf {
  Real distance;      // m; negative inside the solid
  Vec3<Real> normal;  // towards the water
};

using Nearest = NearestOf<float>;

namespace shape_detail {

// Or `otherwise`, for a vector that has none.
template <class Real>
SPINDRIFT_KERNEL NearestOf<Real> length_and_direction(Vec3<Real> p, Vec3<Real> otherwise) {
  const Real r = length(p);
  return {r, select(r > Real(0.0F), 1.0F / r * p, otherwise)};
}

template <class Real>
SPINDRIFT_KERNEL NearestOf<Real> nearest_on_ball(Vec3<Real> p, float radius) {
  const auto [r, outward] = length_and_direction(p, spread<Real>({0, 1, 0}));
  return {r - radius, outward};
}

// `beyond` is how far a point lies past a box's faces on each axis.
template <class Real>
SPINDRIFT_KERNEL NearestOf<Real> nearest_on_corner(Vec3<Real> beyond) {
  const Real across = max(beyond.x, beyond.z);
  const Vec3<Real> side =
      select(beyond.x >= beyond.z, spread<Real>({1, 0, 0}), spread<Real>({0, 0, 1}));
  const Vec3<Real> face = select(beyond.y >= across, spread<Real>({0, 1, 0}), side);
  const auto [outside, normal] = length_and_direction(max(beyond, Vec3<Real>::zero()), face);
  return {outside + min(max(beyond.y, across), Real(0.0F)), normal};
}

}  // namespace shape_detail

// For a convex shape, in its own frame. `half` is half of a box's edges; for the round shapes its x
// is the radius and its y is half the length of the straight part.
template <class Real>
SPINDRIFT_KERNEL NearestOf<Real> nearest_on(Shape shape, Vec3f half, Vec3<Real> p) {
  using namespace shape_detail;
  switch (shape) {
    case Shape::box: {
      const auto [distance, n] = nearest_on_corner(abs(p) - spread<Real>(half));
      return {distance, {side_of(p.x) * n.x, side_of(p.y) * n.y, side_of(p.z) * n.z}};
    }
    case Shape::sphere:
      return nearest_on_ball(p, half.x);
    case Shape::capsule:
      return nearest_on_ball<Real>({p.x, side_of(p.y) * positive_part(abs(p.y) - half.y), p.z},
                                   half.x);
    case Shape::cylinder: {
      const auto [r, outward] =
          length_and_direction<Real>({p.x, Real(0.0F), p.z}, spread<Real>({1, 0, 0}));
      const auto [distance, n] =
          nearest_on_corner<Real>({r - half.x, abs(p.y) - half.y, Real(-kHuge)});
      return {distance, {n.x * outward.x, side_of(p.y) * n.y, n.x * outward.z}};
    }
    default:
      return {p.y, spread<Real>({0, 1, 0})};
  }
}

// Where a solid is, and how large.
struct Placement {
  Vec3f centre;
  Vec3f x_axis, y_axis, z_axis;
  Vec3f half;

  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> turn_to_local(Vec3<Real> v) const {
    return {dot(v, spread<Real>(x_axis)), dot(v, spread<Real>(y_axis)),
            dot(v, spread<Real>(z_axis))};
  }
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> to_local(Vec3<Real> point) const {
    return turn_to_local(point - spread<Real>(centre));
  }
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> turn_to_world(Vec3<Real> v) const {
    return v.x * spread<Real>(x_axis) + v.y * spread<Real>(y_axis) + v.z * spread<Real>(z_axis);
  }
};

// A solid over one step.
struct SolidView {
  Shape shape;
  Placement start, end;
  Vec3f velocity;          // m/s
  Vec3f angular_velocity;  // rad/s
  Vec3f growth;            // of `half`, m/s
  float friction;          // from free slip, 0, to no slip, 1
  float reach;             // m: at no time is any of it further from start.centre

  SPINDRIFT_KERNEL bool is_moving() const {
    return dot(velocity, velocity) + dot(angular_velocity, angular_velocity) + dot(growth, growth) >
           0;
  }

  template <class Real>
  SPINDRIFT_KERNEL bool may_come_within(float distance, Vec3<Real> point) const {
    const Vec3<Real> offset = point - spread<Real>(start.centre);
    return any(dot(offset, offset) <= Real(square(reach + distance)));
  }

  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> velocity_at(Vec3<Real> point) const {
    return spread<Real>(velocity) +
           cross(spread<Real>(angular_velocity), point - spread<Real>(start.centre));
  }

  // How fast the surface near `point` advances along its normal.
  template <class Real>
  SPINDRIFT_KERNEL Real speed_along(Vec3<Real> normal, Vec3<Real> point) const {
    const Real moving = dot(normal, velocity_at(point));
    if (shape == Shape::plane || dot(growth, growth) == 0) return moving;
    const auto [x, y, z] = abs(start.turn_to_local(normal));
    if (shape == Shape::sphere) return moving + growth.x;
    Real sideways(growth.x);
    if (shape == Shape::box) sideways = x * growth.x + z * growth.z;
    if (shape == Shape::cylinder) sideways = sqrt(square(x) + square(z)) * growth.x;
    return moving + y * growth.y + sideways;
  }

  // Calls visit(Nearest), in the world's frame, for each wall within `range` of `point`, in any
  // lane: one for a convex solid, and up to six for a container.
  template <class Real, class Visit>
  SPINDRIFT_KERNEL void walls_near(Vec3<Real> point, float range, const Placement& at,
                                   Visit visit) const {
    if (!may_come_within(range, point)) return;
    const Vec3<Real> p = at.to_local(point);
    if (shape != Shape::container) {
      const NearestOf<Real> wall = nearest_on(shape, at.half, p);
      if (any(wall.distance < Real(range)))
        visit(NearestOf<Real>{wall.distance, at.turn_to_world(wall.normal)});
      return;
    }
    const auto wall = [&](Real distance, Vec3f normal) {
      if (any(distance < Real(range))) visit(NearestOf<Real>{distance, spread<Real>(normal)});
    };
    const auto facing_walls = [&](Real along, float half, Vec3f axis) {
      wall(half + along, axis);
      wall(half - along, -1.0F * axis);
    };
    facing_walls(p.x, at.half.x, at.x_axis);
    facing_walls(p.y, at.half.y, at.y_axis);
    facing_walls(p.z, at.half.z, at.z_axis);
  }

  SPINDRIFT_KERNEL bool is_clear_by(float distance, Vec3f point) const {
    bool clear = true;
    walls_near(point, distance, start, [&](const Nearest&) { clear = false; });
    return clear;
  }
};

}  // namespace spindrift
