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

// Copies a cell's runs into `into`, and returns how many particles they hold. The arrays are by
// place, and `particles` is null if each is at its own.
template <Isa>
Index collect_candidates(const Float4* position, const Index* particles, const Run* runs,
                         Candidates into);

// Plain lists for consecutive particles. Each starts on a multiple of 16 bytes, so that four of its
// indices are loaded as a Float4 would be.
struct PlainLists {
  Float4* memory;
  Index* start;  // by particle, in Float4s
  Index* count;  // by particle
};

// Lists, for each of some particles, the other candidates within `radius`. It writes from
// memory[used] on, and returns how much is then used.
template <Isa>
Index sieve_candidates(Candidates from, Index count, const Float4* position, Run particles,
                       float radius, PlainLists into, Index used);

// Turns a group's lists into rows, padded with each particle's own index. It reads on past the end
// of the shorter lists.
template <Isa>
void interleave_lists(PlainLists lists, Run particles, Index rows, Index* entries);

}  // namespace spindrift::target
