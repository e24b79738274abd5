// From bricks to triangles: marching cubes, and Onderik's chromatic contouring (section 5.2) in the
// cubes where three phases or more meet.
#pragma once

#include "surface/brick_kernels.hpp"
#include "surface/cube.hpp"

namespace spindrift {

struct Grid {
  In<BrickLinks> links;
  In<Phase> phase;
  In<CubeCase> cases;

  // The node at a corner of one of a brick's cubes, or if it is missing, that brick's link.
  SPINDRIFT_KERNEL Index node_at(Index brick, Index cube, Index corner) const {
    const Index x = cube % 4 + corner % 2;
    const Index y = cube / 4 % 4 + corner / 2 % 2;
    const Index z = cube / 16 + corner / 4;
    const Index link = links[brick].corner[x / 4 + y / 4 * 2 + z / 4 * 4];
    return link >= BrickLinks::kMissing ? link
                                        : link * kBrickNodes + x % 4 + y % 4 * 4 + z % 4 * 16;
  }

  SPINDRIFT_KERNEL Phase phase_of(Index node) const {
    return node >= BrickLinks::kMissing ? static_cast<Phase>(node) : phase[node];
  }

  SPINDRIFT_KERNEL bool is_plain(Index brick) const {
    const BrickLinks& own = links[brick];
    bool is_same = own.phase != BrickLinks::kMixed;
    for (const Index link : own.corner)
      is_same = is_same && own.phase == (link >= BrickLinks::kMissing ? static_cast<Phase>(link)
                                                                      : links[link].phase);
    return is_same;
  }

  // Calls visit(cube, phases of its corners) for each that a surface crosses.
  template <class Visit>
  SPINDRIFT_KERNEL void for_each_crossed(Index brick, Visit visit) const {
    if (is_plain(brick)) return;
    Phase all[5][5][5];
    for (Index n = 0; n < 125; ++n) {
      const Index x = n % 5;
      const Index y = n / 5 % 5;
      const Index z = n / 25;
      const Index cube = min(x, 3U) + 4 * min(y, 3U) + 16 * min(z, 3U);
      all[z][y][x] = phase_of(node_at(brick, cube, x / 4 + y / 4 * 2 + z / 4 * 4));
    }
    for (Index cube = 0; cube < kBrickNodes; ++cube) {
      Phase corners[8];
      Index present = 0;
      SPINDRIFT_UNROLLED
      for (Index c = 0; c < 8; ++c) {
        corners[c] = all[cube / 16 + c / 4][cube / 4 % 4 + c / 2 % 2][cube % 4 + c % 2];
        present |= 1U << corners[c];
      }
      if (count_bits(present) > 1) visit(cube, corners, present);
    }
  }

  // Calls visit(a, b, c, inner, outer) with the slots of each triangle.
  template <class Visit>
  SPINDRIFT_KERNEL void triangulate(const Phase* corners, Index present, Visit visit) const {
    if (count_bits(present) == 2) {
      const auto inner = static_cast<Phase>(lowest_bit(present));
      const auto outer = static_cast<Phase>(lowest_bit(present & (present - 1)));
      Index bits = 0;
      for (Index c = 0; c < 8; ++c) bits |= static_cast<Index>(corners[c] == inner) << c;
      const CubeCase& own = cases[bits];
      for (Index k = 0; k < 3U * own.triangles; k += 3)
        visit(own.corners[k], own.corners[k + 1], own.corners[k + 2], inner, outer);
      return;
    }
    for (Index face = 0; face < 6; ++face) {
      CubeFace::numbered(face).trace(corners, [&](Slot from, Slot to, Phase left, Phase right) {
        const auto middle = static_cast<Slot>(kCubeSlot);
        left < right ? visit(to, from, middle, left, right) : visit(from, to, middle, right, left);
      });
    }
  }
};

// For each node of a crossed cube: which of its slots are used, in the low 7 bits, and above those
// how many are used before it in its brick.
using SlotUse = std::uint16_t;

// Runs over one more than the bricks, for the scans.
struct CountContour {
  Grid grid;
  Out<SlotUse> use;
  Out<Index> first_vertex, first_facet;

  SPINDRIFT_KERNEL void operator()(Index brick) const {
    Index vertices = 0;
    Index facets = 0;
    const auto count = [&](Index cube, const Phase* corners, Index present) {
      const bool is_junction = count_bits(present) > 2;
      Index slots = static_cast<Index>(is_junction) << kCubeSlot;
      for (Index axis = 0; axis < 3; ++axis) {
        slots |= static_cast<Index>(corners[0] != corners[1U << axis]) << axis;
        if (is_junction && CubeFace::numbered(2 * axis).has_junction(corners))
          slots |= 1U << (kFirstFaceSlot + axis);
      }
      use[brick * kBrickNodes + cube] = static_cast<SlotUse>(vertices << 7U | slots);
      vertices += count_bits(slots);
      grid.triangulate(corners, present, [&](Slot, Slot, Slot, Phase, Phase) { ++facets; });
    };
    if (brick < grid.links.size) grid.for_each_crossed(brick, count);
    first_vertex[brick] = vertices;
    first_facet[brick] = facets;
  }
};

struct WriteContour {
  Grid grid;
  In<CellKey> bricks;
  In<float> field, tint;
  In<SlotUse> use;
  In<Index> first_vertex, first_facet;
  Out<Vec3f> vertices;
  Out<Facet> facets;
  float cell;

  SPINDRIFT_KERNEL Index vertex_at(Index brick, Index cube, Slot slot) const {
    const Index node = grid.node_at(brick, cube, slot / 8U);
    const Index used = use[node];
    return first_vertex[node / kBrickNodes] + (used >> 7U) +
           count_bits(used & ((1U << slot % 8U) - 1));
  }

  // The mean of the places where the surface crosses the edges of an edge, a face or the cube: the
  // one that goes out from corner 0 along `axes`, as bits.
  SPINDRIFT_KERNEL Vec3f mean_crossing(Index brick, Index cube, const Phase* corners,
                                       Index axes) const {
    Float4 sum{};
    for (Index from = 0; from <= axes; ++from) {
      for (Index ways = (from & ~axes) == 0 ? axes & ~from : 0; ways != 0; ways &= ways - 1) {
        const Index way = 1U << lowest_bit(ways);
        if (corners[from] == corners[from | way]) continue;
        const bool is_free = corners[from] == kAir || corners[from | way] == kAir;
        const auto strength = [&](Index corner) {
          const Index node = grid.node_at(brick, cube, corner);
          if (node >= BrickLinks::kMissing) return 1.0F;
          return 1e-9F + (is_free ? abs(field[node]) : tint[node] - ::floorf(tint[node]));
        };
        // Never quite at a node, or a reader that welds vertices would join those around it.
        const float along =
            clamp(strength(from) / (strength(from) + strength(from | way)), 0.01F, 0.99F);
        sum = {sum.xyz + corner_offset(from) + along * corner_offset(way), sum.w + 1};
      }
    }
    return 1 / sum.w * sum.xyz;
  }

  SPINDRIFT_KERNEL void operator()(Index brick) const {
    Index vertex = first_vertex[brick];
    Index facet = first_facet[brick];
    if (facet == first_facet[brick + 1]) return;
    grid.for_each_crossed(brick, [&](Index cube, const Phase* corners, Index present) {
      constexpr Index kAxesOfSlot[] = {1, 2, 4, 6, 5, 3, 7};
      const Vec3f node =
          4.0F * CellMap::corner_of(bricks[brick]) +
          Vec3f{signed_value(cube & 3U), signed_value(cube >> 2U & 3U), signed_value(cube >> 4U)};
      for (Index slots = use[brick * kBrickNodes + cube] & 127U; slots != 0; slots &= slots - 1)
        vertices[vertex++] =
            cell * (node + mean_crossing(brick, cube, corners, kAxesOfSlot[lowest_bit(slots)]));
      grid.triangulate(corners, present, [&](Slot a, Slot b, Slot c, Phase inner, Phase outer) {
        facets[facet++] = {
            {vertex_at(brick, cube, a), vertex_at(brick, cube, b), vertex_at(brick, cube, c)},
            inner,
            outer};
      });
    });
  }
};

}  // namespace spindrift
