// A solid as kernels see it. It answers "how far, which way, how fast".
#pragma once

#include "backend/math.hpp"

namespace spindrift {

// Each is centred on its own origin. A plane's normal, and the axis of a capsule or a cylinder,
// are its own y. A container is a hollow box that keeps water in; the rest are convex.
enum class Shape { plane, box, sphere, capsule, cylinder, container };

// The nearest part of a solid's surface.
struct Nearest {
  float distance;  // m; negative inside the solid
  Vec3f normal;    // towards the water
};

namespace shape_detail {

SPINDRIFT_KERNEL Nearest nearest_on_ball(Vec3f p, float radius) {
  const float r = length(p);
  return {r - radius, r > 0 ? (1 / r) * p : Vec3f{0, 1, 0}};
}

// `beyond` is how far a point lies past a box's faces on each axis.
SPINDRIFT_KERNEL Nearest nearest_on_corner(Vec3f beyond) {
  const Vec3f outside = max(beyond, Vec3f::zero());
  if (dot(outside, outside) > 0) return nearest_on_ball(outside, 0);
  if (beyond.y >= max(beyond.x, beyond.z)) return {beyond.y, {0, 1, 0}};
  return beyond.x >= beyond.z ? Nearest{beyond.x, {1, 0, 0}} : Nearest{beyond.z, {0, 0, 1}};
}

}  // namespace shape_detail

// For a convex shape, in its own frame. `half` is half of a box's edges; for the round shapes its x
// is the radius and its y is half the length of the straight part.
SPINDRIFT_KERNEL Nearest nearest_on(Shape shape, Vec3f half, Vec3f p) {
  using shape_detail::nearest_on_ball;
  using shape_detail::nearest_on_corner;
  switch (shape) {
    case Shape::box: {
      const auto [distance, n] = nearest_on_corner(abs(p) - half);
      return {distance, {sign(p.x) * n.x, sign(p.y) * n.y, sign(p.z) * n.z}};
    }
    case Shape::sphere:
      return nearest_on_ball(p, half.x);
    case Shape::capsule:
      return nearest_on_ball({p.x, p.y - clamp(p.y, -half.y, half.y), p.z}, half.x);
    case Shape::cylinder: {
      const float r = length(Vec3f{p.x, 0, p.z});
      const Vec3f outward = r > 0 ? Vec3f{p.x / r, 0, p.z / r} : Vec3f{1, 0, 0};
      const auto [distance, n] = nearest_on_corner({r - half.x, abs(p.y) - half.y, -kHuge});
      return {distance, {n.x * outward.x, sign(p.y) * n.y, n.x * outward.z}};
    }
    default:
      return {p.y, {0, 1, 0}};
  }
}

// Where a solid is, and how large.
struct Placement {
  Vec3f centre;
  Vec3f x_axis, y_axis, z_axis;
  Vec3f half;

  SPINDRIFT_KERNEL Vec3f to_local(Vec3f point) const {
    const Vec3f p = point - centre;
    return {dot(p, x_axis), dot(p, y_axis), dot(p, z_axis)};
  }
  SPINDRIFT_KERNEL Vec3f turn_to_world(Vec3f v) const {
    return v.x * x_axis + v.y * y_axis + v.z * z_axis;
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

  SPINDRIFT_KERNEL bool is_further_than(float distance, Vec3f point) const {
    const Vec3f offset = point - start.centre;
    return dot(offset, offset) > square(reach + distance);
  }

  SPINDRIFT_KERNEL Vec3f velocity_at(Vec3f point) const {
    return velocity + cross(angular_velocity, point - start.centre);
  }

  // How fast the surface near `point` advances along its normal.
  SPINDRIFT_KERNEL float speed_along(Vec3f normal, Vec3f point) const {
    const float along_x = dot(normal, start.x_axis);
    const float along_y = dot(normal, start.y_axis);
    const float along_z = dot(normal, start.z_axis);
    float swelling = shape == Shape::plane ? 0 : abs(along_y) * growth.y;
    if (shape == Shape::box) swelling += abs(along_x) * growth.x + abs(along_z) * growth.z;
    if (shape == Shape::capsule) swelling += growth.x;
    if (shape == Shape::cylinder) swelling += sqrt(square(along_x) + square(along_z)) * growth.x;
    if (shape == Shape::sphere) swelling = growth.x;
    return dot(normal, velocity_at(point)) + swelling;
  }

  // Calls visit(Nearest), in the world's frame, for each wall within `range` of `point`: one for a
  // convex solid, and up to six for a container.
  template <class Visit>
  SPINDRIFT_KERNEL void walls_near(Vec3f point, float range, const Placement& at,
                                   Visit visit) const {
    if (is_further_than(range, point)) return;
    const Vec3f p = at.to_local(point);
    if (shape != Shape::container) {
      const Nearest wall = nearest_on(shape, at.half, p);
      if (wall.distance < range) visit(Nearest{wall.distance, at.turn_to_world(wall.normal)});
      return;
    }
    const auto facing_walls = [&](float along, float half, Vec3f axis) {
      if (half + along < range) visit(Nearest{half + along, axis});
      if (half - along < range) visit(Nearest{half - along, -1.0F * axis});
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
