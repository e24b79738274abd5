// Cells: cubes as wide as the kernel's support, with no grid around them (Im and Chan).
#pragma once

#include "backend/math.hpp"

namespace spindrift {

// floor(position / support). Cells are ordered by x, then y, then z.
struct Cell {
  int x, y, z;

  SPINDRIFT_KERNEL friend bool operator<(Cell a, Cell b) {
    if (a.x != b.x) return a.x < b.x;
    return a.y != b.y ? a.y < b.y : a.z < b.z;
  }
};

class CellMap {
 public:
  explicit CellMap(float support) : cells_per_metre_(1.0 / support) {}

  SPINDRIFT_KERNEL Cell operator()(Vec3f p) const { return {along(p.x), along(p.y), along(p.z)}; }

 private:
  // In double, because a rounded quotient could put two neighbours two cells apart. The outermost
  // cells take all that lies beyond them, where floats are further apart than a cell is wide.
  SPINDRIFT_KERNEL int along(float metres) const {
    constexpr double kOutermost = 1 << 29;
    double cells = metres * cells_per_metre_;
    cells = cells > -kOutermost ? cells : -kOutermost;
    cells = cells < kOutermost ? cells : kOutermost;
    const int truncated = static_cast<int>(cells);
    return truncated - (cells < truncated ? 1 : 0);
  }

  double cells_per_metre_;
};

// Consecutive sorted particles. The 27 cells around a cell hold nine such runs, one for each column
// along z.
struct Run {
  Index begin, end;
};

constexpr Index kRunsPerCell = 9;

// The test that makes two particles neighbours.
template <class Real>
SPINDRIFT_KERNEL auto within(Vec3<Real> a, Vec3<Real> b, float radius) {
  return dot(a - b, a - b) < Real(radius * radius);
}

}  // namespace spindrift
