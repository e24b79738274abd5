// Kernels that build neighbour lists one particle to a thread: count, make room, fill.
#pragma once

#include "backend/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

struct NeighbourSearch {
  In<Float4> position;
  In<Index> cell_of;
  In<Run> runs;
  float support;  // m

  // Calls visit(j) for each neighbour of i, in rising order.
  template <class Visit>
  SPINDRIFT_KERNEL void around(Index i, Visit visit) const {
    const Vec3f x_i = position[i].xyz;
    for (Index column = 0; column < kRunsPerCell; ++column) {
      const Run run = runs[cell_of[i] * kRunsPerCell + column];
      for (Index j = run.begin; j < run.end; ++j) {
        const Float4 other = position[j];
        if (within(x_i, other.xyz, support) && j != i) visit(j);
      }
    }
  }
};

struct CountNeighbours {
  NeighbourSearch search;
  Out<Index> count;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    Index found = 0;
    search.around(i, [&](Index) { ++found; });
    count[i] = found;
  }
};

// A group needs as many rows as its longest list. They go into `first_row` too, to be scanned.
struct CountRows {
  In<Index> count;
  Out<Index> rows, first_row;
  Index group_size;

  SPINDRIFT_KERNEL void operator()(Index group) const {
    Index longest = 0;
    for (Index i = group * group_size; i < min((group + 1) * group_size, count.size); ++i) {
      longest = max(longest, count[i]);
    }
    rows[group] = first_row[group] = longest;
  }
};

// Writes no padding: the single lanes that read these lists stop at their own count. A group
// that does not fit gets empty lists, and the host learns of it from `rows_needed`.
struct FillNeighbours {
  NeighbourSearch search;
  In<Index> first_row;
  Out<Index> entries, count, rows_needed;
  Index group_size;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i == 0) rows_needed[0] = first_row[first_row.size - 1];
    if (first_row[i / group_size + 1] > entries.size / group_size) {
      count[i] = 0;
      return;
    }
    Index at = first_row[i / group_size] * group_size + i % group_size;
    search.around(i, [&](Index j) {
      entries[at] = j;
      at += group_size;
    });
  }
};

}  // namespace spindrift
