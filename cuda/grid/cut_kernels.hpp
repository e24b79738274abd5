// How solids cut the grid. A node's pressure acts on the water within a cell of it, by a trilinear
// weight, and an edge carries the water that flows along it. Each counts for the share of that
// water that walls leave (Batty, Bertails and Bridson 2007), so slopes have no steps.
#pragma once

#include "grid/node_kernels.hpp"
#include "solid/shape.hpp"

namespace spindrift {

constexpr float kCutRange = 1.25F;  // cells: a wall that is further from a node leaves it whole

// The share of a weight that lies in front of a plane. Seen along the normal, the weight is a box
// one cell wide that has been smoothed by another of `width`, which is at most 1.
SPINDRIFT_KERNEL float share_in_front(float distance, float width) {
  const float beyond = positive_part(0.5F * (1 + width) - abs(distance));
  const float tail = beyond < width ? 0.5F * square(beyond) / width : beyond - 0.5F * width;
  return distance > 0 ? 1 - tail : tail;
}

// Its inverse for a node's weight, from -1 to 1.
SPINDRIFT_KERNEL float distance_for(float share) {
  return side_of(share - 0.5F) * (1 - sqrt(2 * positive_part(min(share, 1 - share))));
}

// What walls leave of a node, and of its edges as seen from there.
struct Openings {
  float room = 1;
  float edge[kWays] = {1, 1, 1, 1, 1, 1};

  SPINDRIFT_KERNEL static Openings in_front_of(const Nearest& wall) {
    Openings left{share_in_front(wall.distance, 1)};
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      const float rise = along(wall.normal, way / 2);
      left.edge[way] = share_in_front(wall.distance + 0.5F * sign_of(way) * rise,
                                      sqrt(positive_part(1 - square(rise))));
    }
    return left;
  }

  SPINDRIFT_KERNEL void operator*=(const Openings& other) {
    room *= other.room;
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) edge[way] *= other.edge[way];
  }
  // What these and another solid's leave together. Walls that face the same way hide one another,
  // and those that face each other have nothing behind both.
  SPINDRIFT_KERNEL void join(const Openings& other, float cosine) {
    const auto both = [&](float a, float b) {
      return a * b + abs(cosine) * ((cosine > 0 ? min(a, b) : positive_part(a + b - 1)) - a * b);
    };
    room = both(room, other.room);
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) edge[way] = both(edge[way], other.edge[way]);
  }
  SPINDRIFT_KERNEL Openings rest() const {
    return {1 - room,
            {1 - edge[0], 1 - edge[1], 1 - edge[2], 1 - edge[3], 1 - edge[4], 1 - edge[5]}};
  }
  // Of the walls that the node's pressure acts on, along their normals: the gradient of `room`.
  SPINDRIFT_KERNEL Vec3f area() const {
    return {edge[1] - edge[0], edge[3] - edge[2], edge[5] - edge[4]};
  }
  // From the node to those walls, if they are one plane.
  SPINDRIFT_KERNEL Vec3f foot() const { return -distance_for(room) * unit_vector(area()); }
};

// One solid near a node, as a few planes.
struct NearFaces {
  static constexpr Index kMost = 3;

  Index count = 0;
  bool is_convex = false;  // then water is in front of any of them, and otherwise of them all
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
    constexpr float kCrease = 0.7F;    // the cosine under which two faces are two walls
    constexpr float kRimFalls = 0.5F;  // a face that ends hides less than one that goes on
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
    if (screens.size > 0) screens[node] = thin < solids.size ? screen(node, x, thin) : Screen{};
    if (motions.size > 0) motions[node] = {};
    if (nearest < kCutRange) cut(node, x, thin);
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

  SPINDRIFT_ROUTINE void cut(Index node, Vec3f x, Index thin) const {
    const Vec3f viewpoint = thin < solids.size ? x + nodes.cell * screens[node].viewpoint : x;
    Openings all;
    Float4 pushed{};   // the sums of area, and of area times velocity
    Float4 carried{};  // of velocity times the area's size, and of that
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (!solid.may_come_within(kCutRange * nodes.cell, x)) continue;
      const Openings own =
          s == thin ? screens[node].faces.openings() : faces_of.openings(solid, x, viewpoint);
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
        const Vec3f offset = faces_of.per_cell * (position[i].xyz - x);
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
