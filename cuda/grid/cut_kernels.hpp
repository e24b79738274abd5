// Finds what the solids leave of each node, and which side of a thin one it serves.
#pragma once

#include "grid/near_faces.hpp"

namespace spindrift {

// A node beside a thin solid serves the water on one side of it alone.
struct Screen {
  NearFaces faces;    // none if there is no such solid
  Vec3f viewpoint{};  // from the node, on that side
  Index solid = ~Index{0};

  // A point that is well on that side.
  SPINDRIFT_KERNEL Vec3f anchor() const {
    Index front = 0;
    for (Index k = 1; faces.is_convex && k < faces.count; ++k)
      front = faces.plane[k].distance > faces.plane[front].distance ? k : front;
    const Nearest& wall = faces.plane[front];
    return viewpoint +
           positive_part(0.3F - wall.distance - dot(viewpoint, wall.normal)) * wall.normal;
  }
};

// All that the walls do to the grid.
struct CutView {
  In<Openings> openings;
  In<Screen> screens;  // empty if no solid is thin
  In<Float4> motions;  // empty if none moves; see CutNodes

  SPINDRIFT_KERNEL bool is_screened(Index node) const {
    return screens.size > 0 && screens[node].faces.count > 0;
  }

  // Whether a thin solid stands between the waters of two linked nodes.
  SPINDRIFT_KERNEL bool parts(Index node, Index way, Index other) const {
    if (!is_screened(node) && !is_screened(other)) return false;
    const Vec3f to_other = heading_of(way);
    const auto admits = [&](Index at, Index from, Vec3f offset) {
      return is_screened(at) && screens[at].faces.admits(screens[from].anchor() + offset);
    };
    return !admits(node, other, to_other) && !admits(other, node, -1.0F * to_other);
  }
};

struct CutNodes {
  // Nodes often lie exactly in a wall. This puts them on one side of it.
  static constexpr float kAside = 7e-4F;
  static constexpr float kMostClearance = 3;

  NodeView nodes;
  In<Float4> position;
  In<SolidView> solids;
  Out<Openings> openings;
  Out<float> clearance;  // m: interpolated over a cell, it is never more than the true one
  Out<Screen> screens;
  // The walls' mean velocity, and in w the water that they push in by moving unlike one another.
  Out<Float4> motions;
  Period period;
  FaceFinder faces_of{nodes.cell};

  SPINDRIFT_KERNEL static Vec3f place_of(const NodeView& nodes, Index node) {
    return nodes.cell * (nodes.place(node) + kAside * Vec3f{1, 1.31F, 0.77F});
  }

  SPINDRIFT_KERNEL void operator()(Index node) const {
    float least = kMostClearance;
    float nearest = kCutRange;
    float nearest_thin = kCutRange;
    Index thin = solids.size;
    const Vec3f x = place_of(nodes, node);
    for (Index s = 0; nodes.exists(node) && s < solids.size; ++s) {
      const float distance = distance_to(solids[s], x);
      least = min(least, safe_clearance(solids[s], distance));
      nearest = min(nearest, distance);
      if (distance >= nearest_thin || !faces_of.is_thin(solids[s])) continue;
      nearest_thin = distance;
      thin = s;
    }
    clearance[node] = nodes.cell * least;
    openings[node] = {};
    const Screen own = thin < solids.size ? screen(node, x, thin) : Screen{};
    if (screens.size > 0) screens[node] = own;
    if (motions.size > 0) motions[node] = {};
    if (nearest < kCutRange) cut(node, x, own);
  }

  SPINDRIFT_KERNEL float distance_to(const SolidView& solid, Vec3f x) const {
    if (!solid.may_come_within(kMostClearance * nodes.cell, x)) return kMostClearance;
    float distance = solid.shape == Shape::mesh ? kCutRange : kMostClearance;
    solid.walls_near(x, distance * nodes.cell, solid.start, [&](const Nearest& wall) {
      distance = min(distance, faces_of.per_cell * wall.distance);
    });
    return distance;
  }

  // A solid that bulges may come nearer to the middle of a cell than to its corners, but a squared
  // distance is less there by at most 3/4. This function of it is concave, so it interpolates low.
  SPINDRIFT_KERNEL static float safe_clearance(const SolidView& solid, float distance) {
    if (solid.shape == Shape::plane || solid.shape == Shape::container) return distance;
    const float least_square = square(positive_part(distance)) - 0.75F;
    return min(sqrt(positive_part(least_square)), 2 * least_square);
  }

  SPINDRIFT_ROUTINE void cut(Index node, Vec3f x, const Screen& side) const {
    const Vec3f viewpoint = x + nodes.cell * side.viewpoint;
    Openings all;
    Float4 pushed{};   // the sums of area, and of area times velocity
    Float4 carried{};  // of velocity times the area's size, and of that
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (!solid.may_come_within(kCutRange * nodes.cell, x)) continue;
      const Openings own =
          s == side.solid ? side.faces.openings() : faces_of.openings(solid, x, viewpoint);
      if (motions.size > 0) {
        const Vec3f area = all.room * own.area();
        const Vec3f velocity = solid.surface_velocity(unit_vector(own.area()), x);
        pushed = own.room * pushed + Float4{area, dot(area, velocity)};
        carried = own.room * carried + length(area) * Float4{velocity, 1};
      }
      const float alike = dot(all.area(), own.area());
      all.join(own, alike == 0 ? 0 : alike / (length(all.area()) * length(own.area()) + 1e-18F));
    }
    openings[node] = all;
    if (motions.size == 0 || carried.w < 1e-6F) return;
    const Vec3f mean = 1 / carried.w * carried.xyz;
    motions[node] = {mean, pushed.w - dot(pushed.xyz, mean)};
  }

  // A node serves its own side if there is water on it. If not, it serves the other, and the solid
  // then acts as smoothly as a thick one.
  SPINDRIFT_ROUTINE Screen screen(Index node, Vec3f x, Index thin) const {
    const SolidView& solid = solids[thin];
    const NearFaces own = faces_of(solid, x, x);
    Float4 nearest{{}, kHuge};  // w is the squared distance
    Float4 nearest_admitted = nearest;
    Index cells[8];
    nodes.find_cube(node, 0, cells);
    for (const Index cell : cells) {
      for (auto [i, end] = nodes.particles_in(cell); i < end; ++i) {
        const Vec3f offset = faces_of.per_cell * period.shortest(position[i].xyz - x);
        const Float4 one{offset, dot(offset, offset)};
        if (one.w < nearest.w) nearest = one;
        if (one.w < nearest_admitted.w && own.admits(offset)) nearest_admitted = one;
      }
    }
    if (nearest_admitted.w < kHuge && hidden_share(solid, x, nearest_admitted.xyz) == 0)
      return {own, {}, thin};
    if (nearest.w == kHuge) return {own, {}, thin};
    const float hidden = hidden_share(solid, x, nearest.xyz);
    const Vec3f viewpoint = (hidden > 0 ? hidden + 0.1F * (1 - hidden) : 1) * nearest.xyz;
    const NearFaces seen = faces_of(solid, x, x + nodes.cell * viewpoint);
    return {hidden > 0 && seen.count == 1 ? seen.with_backs_of(own) : seen, viewpoint, thin};
  }

  // Of the way from a node to a particle, the share that a mesh hides from the particle.
  SPINDRIFT_KERNEL float hidden_share(const SolidView& solid, Vec3f x, Vec3f offset) const {
    if (solid.shape != Shape::mesh) return 0;
    const Vec3f from = solid.start.to_mesh(x + nodes.cell * offset);
    const FaceFound found = solid.mesh->first_on(from, solid.start.to_mesh(x) - from);
    return found.face == kNoFace ? 0 : 1 - found.measure;
  }
};

}  // namespace spindrift
