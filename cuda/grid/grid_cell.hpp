// How a cell's particles meet the grid. Pressure lives at its corners, which a particle weighs
// trilinearly. Velocity lives on its edges, each with the part along itself, and an edge's weight
// is the sum of its two ends'.
#pragma once

#include "base/quad.hpp"
#include "grid/cut_kernels.hpp"

namespace spindrift {

constexpr float kParticlesPerCell = 8;

// The lower corner of one of a cell's four edges along an axis.
SPINDRIFT_KERNEL Index start_of_edge(Index edge, Index axis) {
  return (edge >> axis << (axis + 1)) + edge % (1U << axis);
}

// A number for each corner, in the order of corner_offset().
struct CornerSums {
  Quad near, far;  // along z

  template <class ValueAt>
  SPINDRIFT_KERNEL static CornerSums of(ValueAt at) {
    return {Quad::of(at(0), at(1), at(2), at(3)), Quad::of(at(4), at(5), at(6), at(7))};
  }
  SPINDRIFT_KERNEL static CornerSums weights_at(Quad at) {
    const Quad face = (Quad::of(1, 0, 1, 0) + at[0] * Quad::of(-1, 1, -1, 1)) *
                      (Quad::of(1, 1, 0, 0) + at[1] * Quad::of(-1, -1, 1, 1));
    return {face - at[2] * face, at[2] * face};
  }

  SPINDRIFT_KERNEL float operator[](Index corner) const {
    return (corner < 4 ? near : far)[corner % 4];
  }
  SPINDRIFT_KERNEL float total() const { return (near + far).total(); }
  // At the lower or the higher ends of the four edges along an axis.
  SPINDRIFT_KERNEL Quad at_ends(Index axis, Index high) const {
    const auto end = [&](Index edge) {
      return (*this)[start_of_edge(edge, axis) + (high << axis)];
    };
    return Quad::of(end(0), end(1), end(2), end(3));
  }
  SPINDRIFT_KERNEL Quad on_edges(Index axis) const { return at_ends(axis, 0) + at_ends(axis, 1); }
  // The gradient of these values, at the point that has the weights.
  SPINDRIFT_KERNEL Vec3f slope_at(const CornerSums& weights) const {
    const auto rise = [&](Index axis) {
      return (weights.on_edges(axis) * (at_ends(axis, 1) - at_ends(axis, 0))).total();
    };
    return {rise(0), rise(1), rise(2)};
  }

  SPINDRIFT_KERNEL friend CornerSums operator*(const CornerSums& a, const CornerSums& b) {
    return {a.near * b.near, a.far * b.far};
  }
  SPINDRIFT_KERNEL void operator+=(const CornerSums& b) { *this = {near + b.near, far + b.far}; }
  SPINDRIFT_KERNEL friend CornerSums operator*(float s, const CornerSums& a) {
    return {s * a.near, s * a.far};
  }
};

// What a cell's particles give, in particles of the first fluid.
struct CellSums {
  CornerSums mass;
  Quad momentum[3];  // along the edges, by axis
};

// What the grid does to a particle: on a node's three edges to one side, or at a point. In m/s.
struct GridFlow {
  Quad gain;   // to what it keeps of its velocity; w is the pressure, in Pa
  Quad carry;  // likewise, to the velocity that it is moved with; w is the clearance, in metres

  SPINDRIFT_KERNEL friend GridFlow operator+(const GridFlow& a, const GridFlow& b) {
    return {a.gain + b.gain, a.carry + b.carry};
  }
  SPINDRIFT_KERNEL friend GridFlow operator-(const GridFlow& a, const GridFlow& b) {
    return {a.gain - b.gain, a.carry - b.carry};
  }
  SPINDRIFT_KERNEL friend GridFlow operator*(float s, const GridFlow& a) {
    return {s * a.gain, s * a.carry};
  }
  SPINDRIFT_KERNEL GridFlow taking(Index k, const GridFlow& other) const {
    return {gain.taking(k, other.gain), carry.taking(k, other.carry)};
  }
};

// A dry node that is beside a wet one moves with it. One that is adrift has no motion.
enum class NodeState : Index { adrift, beside, surface, inside };

struct NodeFlow {
  GridFlow side[2];  // towards lower and higher places
  float fill;        // see Sounding
};

// The sums are used up before there are any flows, so the two share their memory.
union NodeStore {
  CellSums sums;
  NodeFlow flow;
};

// An occupied cell.
struct GridCell {
  Run particles;
  Quad lowest;     // its corner
  float per_cell;  // 1/m
  Index corners[8] = {};
  bool is_screened = false;

  SPINDRIFT_KERNEL GridCell(const NodeView& nodes, const CutView& cuts, Index node)
      : particles(nodes.particles_in(node)),
        lowest(Quad::of(nodes.place(node), 0)),
        per_cell(1 / nodes.cell) {
    nodes.find_cube(node, 1, corners);
    for (Index c = 0; cuts.screens.size > 0 && c < 8; ++c)
      is_screened = is_screened || cuts.is_screened(corners[c]);
  }

  // Far from the origin, rounding may put a particle outside.
  SPINDRIFT_KERNEL Quad place_of(const Float4& position) const {
    const Quad xyz = Quad::of(position).taking(3, Quad{});
    return (per_cell * xyz - lowest).saturated();
  }

  // A corner that serves the other side of a thin solid has none.
  SPINDRIFT_KERNEL CornerSums screened_weights(const CutView& cuts, Quad at) const {
    return CornerSums::weights_at(at) * CornerSums::of([&](Index c) {
             return cuts.screens[corners[c]].faces.admits(at.xyz() - corner_offset(c)) ? 1.0F
                                                                                       : 0.0F;
           });
  }
};

}  // namespace spindrift
