// A solid as kernels see it. It answers "how far, which way, how fast".
#pragma once

#include <type_traits>

#include "mesh/mesh_view.hpp"
#include "solid/terrain_view.hpp"

namespace spindrift {

// Each is centred on its own origin. A plane's normal, and the axis of a capsule or a cylinder,
// are its own y. A container is a hollow box that keeps water in, and those before it are
// convex. A mesh has water on both sides of every face.
enum class Shape { plane, box, sphere, capsule, cylinder, container, mesh, terrain };

// What a kernel is compiled to meet. On a GPU the code for meshes takes a stack and many registers,
// even where it does not run.
enum class Geometry { plain, any };  // plain leaves out meshes and terrain

// How a mesh holds water back: by forces from its distance, by cutting short the paths that cross a
// face, or by the first where it can and the second where it must.
enum class Collision : std::uint8_t { both, distance, intersection };

// The nearest part of a solid's surface.
template <class Real>
struct NearestOf {
  Real distance;      // m; negative inside the solid
  Vec3<Real> normal;  // towards the water
};

using Nearest = NearestOf<float>;

// The meshes' walls that are in a particle's range: how many, and the last of them.
struct MeshBeside {
  Nearest wall;
  Index walls;
};

// Where a mesh bends only a little, its next face counts as part of a wall.
template <class Real>
struct WallOf : NearestOf<Real> {
  float weight = 1;
  // m. For a point beyond the edge of a mesh's face: how far beyond, along the face.
  Vec3f overhang = Vec3f::zero();
};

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

SPINDRIFT_KERNEL Nearest nearest_on(const TerrainView& terrain, Vec3f half, Vec3f p) {
  const auto [up, above] = terrain.plane_under(p, half);
  // From inside, the way out is up unless a side is much nearer: that may lie against a wall.
  if (above < 0 && max(abs(p.x) - half.x, abs(p.z) - half.z) < 0.1F * above) return {above, up};
  const auto [distance, n] =
      shape_detail::nearest_on_corner<float>({abs(p.x) - half.x, above, abs(p.z) - half.z});
  const Vec3f normal = n.y * up + Vec3f{side_of(p.x) * n.x, 0, side_of(p.z) * n.z};
  return {distance, 1 / length(normal) * normal};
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

  // For a mesh, which has units of its own.
  SPINDRIFT_KERNEL float unit() const { return length(half); }
  SPINDRIFT_KERNEL Vec3f to_mesh(Vec3f point) const { return 1 / unit() * to_local(point); }
  SPINDRIFT_KERNEL Vec3f from_mesh(Vec3f p) const { return centre + unit() * turn_to_world(p); }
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
  const MeshView* mesh = nullptr;
  TerrainView terrain{};
  const float* rising = nullptr;  // m/s, at each of its heights, while it is being reshaped
  int body = -1;                  // its number, if it is free
  int account = -1;               // where the water's pushes on it are added up, if they are
  Collision collision = Collision::both;
  bool is_hollow = false;  // water may start inside it
  bool unused[2] = {};     // views are compared as bytes, so there must be no padding
  float restitution = 0, contact_friction = 0;  // of a particle that hits it
  // m/s: how fast a container's three low sides, and its three high ones, move inwards.
  Vec3f low_closing{}, high_closing{};
  float unused_too = 0;

  // Only single lanes see these.
  SPINDRIFT_KERNEL bool is_detailed() const { return shape > Shape::container; }

  // 1/m: the sum of the two curvatures, averaged over a convex shape with its edges; otherwise 0.
  SPINDRIFT_KERNEL float mean_curvature() const {
    const auto [x, y, z] = start.half;
    switch (shape) {
      case Shape::box:
        return 0.5F * kPi * (x + y + z) / (x * y + y * z + z * x);
      case Shape::sphere:
        return 2 / x;
      case Shape::capsule:
        return (2 * x + y) / (x * (x + y));
      case Shape::cylinder:
        return (kPi * x + 2 * y) / (x * (x + 2 * y));
      default:
        return 0;
    }
  }

  SPINDRIFT_KERNEL bool is_moving() const {
    return rising != nullptr || closing_speed() > 0 ||
           dot(velocity, velocity) + dot(angular_velocity, angular_velocity) + dot(growth, growth) >
               0;
  }
  SPINDRIFT_KERNEL float closing_speed() const {
    return length(low_closing) + length(high_closing);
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
    if constexpr (std::is_same_v<Real, float>) {
      if (rising != nullptr) {
        const Vec3f p = start.to_local(point);
        const TerrainView rates{rising, terrain.columns, terrain.rows};
        return moving + dot(normal, start.y_axis) * rates.sample_under(p, start.half).y;
      }
    }
    if (shape == Shape::container) {
      const Vec3<Real> own = start.turn_to_local(normal);
      return moving + dot(max(own, Vec3<Real>::zero()), spread<Real>(low_closing)) -
             dot(min(own, Vec3<Real>::zero()), spread<Real>(high_closing));
    }
    if (shape == Shape::plane || dot(growth, growth) == 0) return moving;
    if (is_detailed()) {
      // No face is further out than its unit, though the point may be.
      const Real outward = dot(normal, point - spread<Real>(start.centre)) * (1 / start.unit());
      return moving +
             dot(growth, start.half) / start.unit() * min(max(outward, Real(-1.0F)), Real(1.0F));
    }
    const auto [x, y, z] = abs(start.turn_to_local(normal));
    if (shape == Shape::sphere) return moving + growth.x;
    Real sideways(growth.x);
    if (shape == Shape::box) sideways = x * growth.x + z * growth.z;
    if (shape == Shape::cylinder) sideways = sqrt(square(x) + square(z)) * growth.x;
    return moving + y * growth.y + sideways;
  }

  // The whole velocity of that surface, with its growth.
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> surface_velocity(Vec3<Real> normal, Vec3<Real> point) const {
    const Vec3<Real> rigid = velocity_at(point);
    return rigid + (speed_along(normal, point) - dot(rigid, normal)) * normal;
  }

  // Calls visit(WallOf), in the world's frame, for each wall within `range` of `point`, in any
  // lane: one for a convex solid or terrain, up to three for a mesh, and up to six for a container.
  template <Geometry kGeometry = Geometry::any, class Real, class Visit>
  SPINDRIFT_KERNEL void walls_near(Vec3<Real> point, float range, const Placement& at,
                                   Visit visit) const {
    if (!may_come_within(range, point)) return;
    const Vec3<Real> p = at.to_local(point);
    if (is_detailed()) {
      if constexpr (kGeometry == Geometry::any && std::is_same_v<Real, float>) {
        const MeshWalls found = detailed_walls(p, range, at);
        for (Index k = 0; k < found.count; ++k)
          visit(WallOf<float>{{found.distance[k], at.turn_to_world(found.normal[k])},
                              found.weight[k],
                              at.turn_to_world(found.overhang[k])});
      }
      return;
    }
    if (shape != Shape::container) {
      const NearestOf<Real> wall = nearest_on(shape, at.half, p);
      if (any(wall.distance < Real(range)))
        visit(WallOf<Real>{{wall.distance, at.turn_to_world(wall.normal)}});
      return;
    }
    const auto wall = [&](Real distance, Vec3f normal) {
      if (any(distance < Real(range))) visit(WallOf<Real>{{distance, spread<Real>(normal)}});
    };
    const auto facing_walls = [&](Real along, float half, Vec3f axis) {
      wall(half + along, axis);
      wall(half - along, -1.0F * axis);
    };
    facing_walls(p.x, at.half.x, at.x_axis);
    facing_walls(p.y, at.half.y, at.y_axis);
    facing_walls(p.z, at.half.z, at.z_axis);
  }

  SPINDRIFT_KERNEL MeshWalls detailed_walls(Vec3f local, float range, const Placement& at) const {
    if (shape == Shape::terrain) {
      const auto [distance, normal] = nearest_on(terrain, at.half, local);
      return {distance < range ? 1U : 0U, {distance}, {normal}, {1}, {}};
    }
    const float unit = at.unit();
    MeshWalls found = mesh->walls(1 / unit * local, 1 / unit * range);
    for (Index k = 0; k < found.count; ++k) {
      found.distance[k] *= unit;
      found.overhang[k] = unit * found.overhang[k];
    }
    return found;
  }

  // Whether a point is shut in by a mesh, with no way out that is `gap` wide.
  SPINDRIFT_KERNEL bool encloses(Vec3f point, float gap) const {
    return shape == Shape::mesh && !is_hollow &&
           mesh->tree.encloses(start.to_mesh(point), gap / start.unit());
  }

  SPINDRIFT_KERNEL bool is_clear_by(float distance, Vec3f point) const {
    return is_clear_by(distance, point, start);
  }
  SPINDRIFT_KERNEL bool is_clear_by(float distance, Vec3f point, const Placement& at) const {
    bool clear = true;
    walls_near(point, distance, at, [&](const Nearest&) { clear = false; });
    return clear;
  }
};

}  // namespace spindrift
