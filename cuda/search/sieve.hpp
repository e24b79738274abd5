// The SIMD inner loops of list building. targets/simd.cpp defines them for each instruction set.
#pragma once

#include "backend/isa.hpp"
#include "search/cell.hpp"

namespace spindrift::target {

// The particles in the 27 cells around one. Each array has a register's room after the last.
struct Candidates {
  float *x, *y, *z;
  Index* index;
};

// Copies a cell's runs into `into`, and returns how many particles they hold.
template <Isa>
Index collect_candidates(const Float4* position, const Run* runs, Candidates into);

// Lists the candidates, other than i, within `radius` of `centre`, and returns how many.
template <Isa>
Index sieve_candidates(Candidates from, Index count, Index i, const Vec3f& centre, float radius,
                       Index* neighbours);

}  // namespace spindrift::target
