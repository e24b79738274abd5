// Kernels that build neighbour lists one particle to a thread: count, make room, fill.
#pragma once

#include "backend/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

struct NeighbourSearch {
  In<Float4> position;
  In<Index> cell_of;
  In<Run> runs;
  float support;              // m
  In<Float4> place_position;  // see CellIndex
  In<Index> particles;

  // Calls visit(j) for each neighbour of i, in the order of their places.
  template <class Visit>
  SPINDRIFT_KERNEL void around(Index i, Visit visit) const {
    const Vec3f x_i = position[i].xyz;
    for (Index column = 0; column < kRunsPerCell; ++column) {
      const Run run = runs[cell_of[i] * kRunsPerCell + column];
      for (Index place = run.begin; place < run.end; ++place) {
        const Float4 other = place_position[place];
        if (!within(x_i, other.xyz, support)) continue;
        if (const Index j = particles.size > 0 ? particles[place] : place; j != i) visit(j);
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

// The rows to give a group. One that will be renewed in place gets some to spare, and enough for
// its particles to go under water.
SPINDRIFT_KERNEL Index room_for(Index rows, Index spare_rows) {
  constexpr Index kRowsUnderWater = 34;
  return spare_rows > 0 ? max(rows, kRowsUnderWater) + spare_rows : rows;
}

// A group needs as many rows as its longest list. Its room goes into `first_row`, to be scanned.
struct CountRows {
  In<Index> count;
  Out<Index> rows, first_row;
  Index group_size, spare_rows;

  SPINDRIFT_KERNEL void operator()(Index group) const {
    Index longest = 0;
    for (Index i = group * group_size; i < min((group + 1) * group_size, count.size); ++i) {
      longest = max(longest, count[i]);
    }
    rows[group] = longest;
    first_row[group] = room_for(longest, spare_rows);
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

// Writes a list again in the room that its group has. If it does not fit, it posts `stamp`.
struct RenewNeighbours {
  NeighbourSearch search;
  In<Index> first_row;
  Out<Index> entries, count, overflow;
  Index group_size, stamp;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Index first = first_row[i / group_size];
    const Index room = first_row[i / group_size + 1] - first;
    Index found = 0;
    search.around(i, [&](Index j) {
      if (found < room) entries[(first + found) * group_size + i % group_size] = j;
      ++found;
    });
    count[i] = min(found, room);
    if (found > room) overflow[0] = stamp;
  }
};

}  // namespace spindrift
