// Kernels that sort particles by cell and index the occupied cells.
#pragma once

#include "backend/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

// A key is a cell's offsets from the lowest cell, packed into as few bits as they need: at most 93.
// This writes one 32-bit word of it. Word 0 starts the order; later words follow it.
struct WriteCellKeys {
  In<Float4> position;
  InOut<Index> order;
  Out<Index> keys;
  CellMap cell_at;
  Cell lowest;
  int y_bits, z_bits;
  int first_bit;  // of this word

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (first_bit == 0) order[i] = i;
    const Cell cell = cell_at(position[order[i]].xyz);
    keys[i] = field(cell.x - lowest.x, y_bits + z_bits) | field(cell.y - lowest.y, z_bits) |
              field(cell.z - lowest.z, 0);
  }

  SPINDRIFT_KERNEL Index field(int offset, int at_bit) const {
    const int shift = at_bit - first_bit;
    if (shift <= -32 || shift >= 32) return 0;
    return shift >= 0 ? static_cast<Index>(offset) << shift : static_cast<Index>(offset) >> -shift;
  }
};

// Flags the last particle of each cell, so that a scan gives each particle its cell's number.
struct MarkCellEnds {
  In<Float4> position;
  Out<Index> flag;
  CellMap cell_at;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const bool last =
        i + 1 >= position.size || cell_at(position[i].xyz) < cell_at(position[i + 1].xyz);
    flag[i] = last ? 1 : 0;
  }
};

// Runs over one more than the particles, to close the last cell.
struct WriteCells {
  In<Float4> position;
  In<Index> cell_of;
  Out<Cell> cells;
  Out<Index> first_particle;
  CellMap cell_at;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i > 0 && cell_of[i] == cell_of[i - 1]) return;
    first_particle[cell_of[i]] = i;
    if (i < position.size) cells[cell_of[i]] = cell_at(position[i].xyz);
  }
};

// Finds one of the nine runs for each cell of a strip. Consecutive cells have their runs in order,
// so each search starts where the last one ended.
struct FindRuns {
  static constexpr Index kStrip = 16;

  In<Cell> cells;
  In<Index> first_particle;
  Out<Run> runs;

  SPINDRIFT_KERNEL void operator()(Index task) const {
    const Index column = task % kRunsPerCell;
    const int dx = static_cast<int>(column / 3) - 1;
    const int dy = static_cast<int>(column % 3) - 1;
    const Index first = task / kRunsPerCell * kStrip;
    Index begin = 0;
    Index end = 0;
    for (Index c = first; c < min(first + kStrip, cells.size); ++c) {
      const Cell cell = cells[c];
      begin = first_not_below({cell.x + dx, cell.y + dy, cell.z - 1}, begin);
      end = first_not_below({cell.x + dx, cell.y + dy, cell.z + 2}, max(begin, end));
      runs[c * kRunsPerCell + column] = {first_particle[begin], first_particle[end]};
    }
  }

  // A galloping search: its cost grows with the logarithm of how far it goes.
  SPINDRIFT_KERNEL Index first_not_below(Cell target, Index from) const {
    Index step = 1;
    for (; from + step <= cells.size && cells[from + step - 1] < target; step *= 2) from += step;
    for (step /= 2; step > 0; step /= 2) {
      if (from + step <= cells.size && cells[from + step - 1] < target) from += step;
    }
    return from;
  }
};

}  // namespace spindrift
