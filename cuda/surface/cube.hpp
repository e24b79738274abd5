// How a surface crosses one cube of the grid. Corner c of a cube lies at corner_offset(c).
#pragma once

#include "surface/surface_mesh.hpp"

namespace spindrift {

// A place for a vertex: 8 × the corner that owns it, and then 0 to 2 for the edge along an axis, 3
// to 5 for the face across one, or 6 for the cube.
using Slot = std::uint8_t;
constexpr Index kFirstFaceSlot = 3;
constexpr Index kCubeSlot = 6;

// One of the six. Its corners run anticlockwise, seen from outside.
struct CubeFace {
  Index axis;
  Index corner[4];

  SPINDRIFT_KERNEL static CubeFace numbered(Index number) {
    const Index axis = number / 2;
    const Index u = 1U << ((axis + 2 - number % 2) % 3);
    const Index v = 1U << ((axis + 1 + number % 2) % 3);
    const Index base = number % 2 << axis;
    return {axis, {base, base | u, base | u | v, base | v}};
  }

  SPINDRIFT_KERNEL Slot edge(Index k) const {
    const Index a = corner[k % 4];
    const Index b = corner[(k + 1) % 4];
    return static_cast<Slot>(8 * (a & b) + lowest_bit(a ^ b));
  }

  // Whether three or four phases meet at a point on it.
  SPINDRIFT_KERNEL bool has_junction(const Phase* phase) const {
    const auto differ = [&](Index a, Index b) { return phase[corner[a]] != phase[corner[b]]; };
    return differ(0, 2) && differ(1, 3) && (differ(0, 1) || differ(2, 3)) &&
           (differ(1, 2) || differ(3, 0));
  }

  // Calls visit(from, to, left, right) for each line between two phases. The lines depend on the
  // face alone, so the cubes on its two sides agree. A phase on both ends of a diagonal is joined
  // along it; where two are, the lower is.
  template <class Visit>
  SPINDRIFT_KERNEL void trace(const Phase* phase, Visit visit) const {
    const auto at = [&](Index k) { return phase[corner[k % 4]]; };
    if (has_junction(phase)) {
      const auto middle = static_cast<Slot>(8 * corner[0] + kFirstFaceSlot + axis);
      for (Index k = 0; k < 4; ++k) {
        if (at(k) != at(k + 1)) visit(edge(k), middle, at(k), at(k + 1));
      }
      return;
    }
    const bool is_second_joined = at(1) == at(3) && (at(0) != at(2) || at(1) < at(0));
    const Phase joined = at(is_second_joined ? 1 : 0);
    for (Index k = 0; k < 4; ++k) {
      if (at(k) != joined || at(k + 1) == joined) continue;
      Index last = k + 1;
      while (at(last + 1) != joined) ++last;
      visit(edge(k), edge(last), joined, at(last));
    }
  }
};

// The triangles of a cube with two phases.
struct CubeCase {
  Slot corners[15];
  std::uint8_t triangles;
};

// Marching cubes (Lorensen and Cline 1987), by the corners that hold the lower phase, as bits. The
// table is worked out from the faces.
std::vector<CubeCase> cube_cases();

}  // namespace spindrift
