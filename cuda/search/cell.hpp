// Cells: cubes as wide as the kernel's support, with no grid around them (Im and Chan).
#pragma once

#include "base/span.hpp"

namespace spindrift {

// floor(position / support) on each axis, offset to be positive, in fields of 21 bits: x, y, z from
// the top. So keys order cells by x, then y, then z, and the next cell on an axis is a sum away.
using CellKey = std::uint64_t;

constexpr unsigned kAxisBits = 21;
constexpr CellKey kNextZ = 1;
constexpr CellKey kNextY = kNextZ << kAxisBits;
constexpr CellKey kNextX = kNextY << kAxisBits;
constexpr CellKey kNoCell = ~CellKey{0};  // after every other

SPINDRIFT_KERNEL Index hash_of(CellKey key) {
  return static_cast<Index>(key * 0x9E3779B97F4A7C15 >> 32U);
}

// The first of some sorted keys, from `from` on, that is not below the target. keys[last] must not
// be. It is a galloping search: its cost grows with the logarithm of how far it goes.
SPINDRIFT_KERNEL Index gallop_to(CellKey target, In<CellKey> keys, Index from, Index last) {
  Index step = 1;
  for (; keys[min(from + step - 1, last)] < target; step *= 2) from += step;
  for (step /= 2; step > 0; step /= 2)
    from += step * static_cast<Index>(keys[min(from + step - 1, last)] < target);
  return from;
}

class CellMap {
 public:
  // Rounded down, so that a cell is never narrower than the support.
  explicit CellMap(float support) : cells_per_metre_(std::nextafter(1 / support, 0.0F)) {}

  SPINDRIFT_KERNEL CellKey operator()(Vec3f p) const {
    return along(p.x) * kNextX + along(p.y) * kNextY + along(p.z);
  }

  // A cell's lowest corner, in cells.
  SPINDRIFT_KERNEL static Vec3f corner_of(CellKey key) {
    const auto part = [](CellKey field) {
      return static_cast<float>(static_cast<int>(field % kNextY) - kMiddle);
    };
    return {part(key / kNextX), part(key / kNextY), part(key)};
  }

 private:
  static constexpr int kMiddle = 1 << (kAxisBits - 1);

  // The floor of the exact product: a rounded one could put two neighbours two cells apart. The
  // outermost cells take all that lies beyond them, where floats are too coarse to simulate water.
  SPINDRIFT_KERNEL CellKey along(float metres) const {
    const float held = clamp(metres, -reach_, reach_);
#ifdef __CUDA_ARCH__
    const int cell = __float2int_rd(__fmul_rd(held, cells_per_metre_));
#else
    const double exact = double{held} * cells_per_metre_;
    const int cell = static_cast<int>(exact) - (exact < static_cast<int>(exact) ? 1 : 0);
#endif
    return static_cast<Index>(cell + kMiddle);
  }

  float cells_per_metre_;
  float reach_ = (kMiddle - 8) / cells_per_metre_;  // m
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

#ifdef __CUDA_ARCH__
// nvcc may fuse multiplies and adds differently in each copy of a loop. Spelt out, they give both
// particles of a pair the same answer.
SPINDRIFT_KERNEL bool within(Vec3f a, Vec3f b, float radius) {
  const Vec3f d = a - b;
  return __fmaf_rn(d.x, d.x, __fmaf_rn(d.y, d.y, __fmul_rn(d.z, d.z))) < radius * radius;
}
#endif

}  // namespace spindrift
