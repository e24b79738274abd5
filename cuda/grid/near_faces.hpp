// A solid of any shape, as the few planes that a node of the grid sees of it.
#pragma once

#include "grid/openings.hpp"

namespace spindrift {

struct NearFaces {
  static constexpr Index kMost = 3;

  Index count = 0;
  bool is_convex = false;  // then water is in front of any of them, and otherwise of them all
  bool unused[3] = {};     // it is copied whole, so there must be no padding
  Nearest plane[kMost] = {};

  SPINDRIFT_KERNEL void add(float distance, Vec3f normal) {
    if (count < kMost && distance < kCutRange) plane[count++] = {distance, normal};
  }

  // Whether a point is on the water's side. `offset` is from the node.
  SPINDRIFT_KERNEL bool admits(Vec3f offset) const {
    Index in_front = 0;
    for (Index k = 0; k < count; ++k)
      in_front += plane[k].distance + dot(offset, plane[k].normal) > 0 ? 1U : 0U;
    return in_front == count || (is_convex && in_front > 0);
  }

  // From outside, only one face of a corner is seen. If it is one of those that are seen from
  // behind, the rest of them are the corner's other faces.
  SPINDRIFT_KERNEL NearFaces with_backs_of(const NearFaces& behind) const {
    NearFaces corner{.is_convex = true};
    bool is_among = false;
    for (Index k = 0; k < behind.count; ++k) {
      const auto& [distance, normal] = behind.plane[k];
      const float cosine = -dot(normal, plane[0].normal);
      is_among = is_among || (cosine > 0.5F && abs(distance + plane[0].distance) < 0.3F);
      if (cosine > -0.5F) corner.add(-distance, -1.0F * normal);
    }
    return is_among ? corner : *this;
  }

  SPINDRIFT_KERNEL Openings openings() const {
    Openings product;
    for (Index k = 0; k < count; ++k) {
      const Openings one = Openings::in_front_of(plane[k]);
      product *= is_convex ? one.rest() : one;
    }
    return is_convex && count > 0 ? product.rest() : product;
  }
};

// Finds a solid's faces near a node. A thin solid has water on both sides, so it matters where they
// are seen from.
struct FaceFinder {
  float cell;  // m
  float per_cell = 1 / cell;

  SPINDRIFT_KERNEL bool is_thin(const SolidView& solid) const {
    const auto [x, y, z] = solid.start.half;
    if (solid.shape == Shape::box) return min(min(x, y), z) < cell;
    return solid.shape == Shape::mesh || (solid.shape == Shape::cylinder && y < cell);
  }

  // Both points are in metres.
  SPINDRIFT_ROUTINE NearFaces operator()(const SolidView& solid, Vec3f node,
                                         Vec3f viewpoint) const {
    if (solid.shape == Shape::mesh) return of_mesh(solid, node, viewpoint);
    if (solid.shape == Shape::box || solid.shape == Shape::cylinder)
      return of_prism(solid, node, viewpoint);
    NearFaces faces;
    const bool is_round = solid.shape == Shape::sphere || solid.shape == Shape::capsule;
    solid.walls_near(node, kCutRange * cell, solid.start, [&](const Nearest& wall) {
      const float distance = per_cell * wall.distance;
      const float bend = is_round ? solid.mean_curvature() * solid.start.half.x : 0;
      faces.add(distance + bend * bulge(distance + per_cell * solid.start.half.x), wall.normal);
    });
    return faces;
  }

  // A tank may be so narrow that a node meets all six of its walls.
  SPINDRIFT_KERNEL Openings openings(const SolidView& solid, Vec3f node, Vec3f viewpoint) const {
    if (solid.shape != Shape::container) return (*this)(solid, node, viewpoint).openings();
    const Placement& at = solid.start;
    const Vec3f p = per_cell * at.to_local(node);
    Openings product;
    const auto between_walls = [&](float place, float half_width, Vec3f axis) {
      const Nearest nearer{per_cell * half_width - abs(place), -side_of(place) * axis};
      if (nearer.distance >= kCutRange) return;
      Openings left = Openings::in_front_of(nearer);
      if (const float further = nearer.distance + 2 * abs(place); further < kCutRange)
        left.join(Openings::in_front_of({further, side_of(place) * axis}), -1);
      product *= left;
    };
    between_walls(p.x, at.half.x, at.x_axis);
    between_walls(p.y, at.half.y, at.y_axis);
    between_walls(p.z, at.half.z, at.z_axis);
    return product;
  }

  // A round wall falls away from its tangent plane. This is by how much, on average over a node's
  // weight and its edges', for each direction in which it bends. `radius` is the node's distance
  // from the axis.
  SPINDRIFT_KERNEL static float bulge(float radius) { return 1 / (10 * max(radius, 0.35F)); }

  SPINDRIFT_KERNEL NearFaces of_prism(const SolidView& solid, Vec3f node, Vec3f viewpoint) const {
    const Placement& at = solid.start;
    const Vec3f p = per_cell * at.to_local(node);
    const Vec3f eye = at.to_local(viewpoint);
    const Vec3f half = per_cell * at.half;
    NearFaces faces{.is_convex = true};
    const auto slab = [&](float place, float seen_from, float half_width, Vec3f axis) {
      faces.add(side_of(seen_from) * place - half_width, side_of(seen_from) * axis);
    };
    slab(p.y, eye.y, half.y, at.y_axis);
    if (solid.shape == Shape::box) {
      slab(p.x, eye.x, half.x, at.x_axis);
      slab(p.z, eye.z, half.z, at.z_axis);
    } else {
      const auto [radius, outward] =
          shape_detail::length_and_direction<float>({p.x, 0, p.z}, {1, 0, 0});
      faces.add(radius - half.x + bulge(radius), at.turn_to_world(outward));
    }
    // One face that is out of range puts all of the solid out of range.
    return faces.count == (solid.shape == Shape::box ? 3U : 2U) ? faces : NearFaces{};
  }

  SPINDRIFT_KERNEL NearFaces of_mesh(const SolidView& solid, Vec3f node, Vec3f viewpoint) const {
    constexpr float kCrease = 0.7F;  // the cosine under which two faces are two walls
    constexpr float kRimFalls = 1;   // a face that ends hides less than one that goes on
    NearFaces faces;
    solid.walls_near(viewpoint, kCutRange * cell, solid.start, [&](const WallOf<float>& wall) {
      const bool is_first = faces.count == 0;
      const Vec3f offset = wall.distance * wall.normal;
      const Vec3f normal = is_first ? wall.normal : unit_vector(offset - wall.overhang);
      bool is_new = wall.weight > 0.5F && dot(normal, normal) > 0.5F;
      for (Index k = 0; k < faces.count; ++k)
        is_new = is_new && dot(normal, faces.plane[k].normal) < kCrease;
      const float distance = dot(node - viewpoint + offset, normal);
      if (is_new) faces.add(per_cell * (distance + kRimFalls * length(wall.overhang)), normal);
    });
    return faces;
  }
};

}  // namespace spindrift
