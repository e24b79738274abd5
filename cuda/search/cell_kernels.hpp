// Kernels that sort particles by cell and index the occupied cells.
#pragma once

#include "backend/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

struct WriteCellKeys {
  In<Float4> position;
  Out<CellKey> keys;
  CellMap cell_at;
  In<Index> particles{};  // by place; empty if each is at its own

  SPINDRIFT_KERNEL void operator()(Index place) const {
    keys[place] = cell_at(position[particles.size > 0 ? particles[place] : place].xyz);
  }
};

// Follows particles that are not reordered from their last places to their new ones.
struct FollowParticles {
  In<Index> order, last_particles, cell_of_place;
  In<Float4> position;
  Out<Index> particles;        // by place
  Out<Float4> place_position;  // likewise
  Out<Index> cell_of;          // by particle

  SPINDRIFT_KERNEL void operator()(Index place) const {
    const Index i = last_particles.size > 0 ? last_particles[order[place]] : order[place];
    particles[place] = i;
    place_position[place] = position[i];
    cell_of[i] = cell_of_place[place];
  }
};

// A radix sort's time goes with the bits that it sorts, so it is given a cell's offsets from the
// lowest cell, packed into as few as they need. This writes one 32-bit word of them.
struct WriteSortWords {
  In<CellKey> keys;
  InOut<Index> order;
  Out<Index> words;
  CellKey lowest;
  unsigned y_bits, z_bits;
  unsigned first_bit;  // of this word
  bool starts_order;   // as 0, 1, 2, ...

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (starts_order) order[i] = i;
    const CellKey offset = keys[order[i]] - lowest;
    const CellKey column = (offset / kNextX << y_bits) + offset % kNextX / kNextY;
    words[i] = static_cast<Index>(((column << z_bits) + offset % kNextY) >> first_bit);
  }
};

// Flags the last particle of each cell, so that a scan gives each particle its cell's number.
struct MarkCellEnds {
  In<CellKey> sorted;
  Out<Index> flag;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    flag[i] = i + 1 >= sorted.size || sorted[i] != sorted[i + 1] ? 1 : 0;
  }
};

// Runs over one more than the particles, to close the last cell.
struct WriteCells {
  static constexpr Index kSentinels = 3;  // of kNoCell, which spare FindRuns a test for the end

  In<CellKey> sorted;
  In<Index> cell_of;
  Out<CellKey> cells;
  Out<Index> first_particle;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Index cell = cell_of[i];
    if (i > 0 && cell == cell_of[i - 1]) return;
    first_particle[cell] = i;
    if (i < sorted.size) {
      cells[cell] = sorted[i];
    } else {
      for (Index k = 0; k < kSentinels; ++k) cells[cell + k] = kNoCell;
    }
  }
};

// Finds one of the nine runs for each cell of a strip. Consecutive cells have their runs in order,
// so each search starts where the last one ended, and seldom has far to go.
struct FindRuns {
  static constexpr Index kStrip = 32;

  In<CellKey> cells;
  In<Index> cell_of;  // whose last element is the number of cells
  In<Index> first_particle;
  Out<Run> runs;

  SPINDRIFT_KERNEL void operator()(Index task) const {
    const Index count = cell_of[cell_of.size - 1];
    const Index column = task % kRunsPerCell;
    const CellKey to_lowest =
        column / 3 * kNextX + column % 3 * kNextY - (kNextX + kNextY + kNextZ);
    const Index first = task / kRunsPerCell * kStrip;
    Index begin = 0;
    for (Index c = first; c < min(first + kStrip, count); ++c) {
      const CellKey lowest = cells[c] + to_lowest;
      begin += count_below(lowest, begin);
      if (cells[begin] < lowest) begin = first_not_below(lowest, begin, count);
      const Index end = begin + count_below(lowest + 3 * kNextZ, begin);
      runs[c * kRunsPerCell + column] = {first_particle[begin], first_particle[end]};
    }
  }

  // Of three cells, with no branch to guess.
  SPINDRIFT_KERNEL Index count_below(CellKey target, Index from) const {
    const auto below = [&](Index k) { return static_cast<Index>(cells[from + k] < target); };
    return below(0) + below(1) + below(2);
  }

  // A galloping search: its cost grows with the logarithm of how far it goes.
  SPINDRIFT_KERNEL Index first_not_below(CellKey target, Index from, Index count) const {
    Index step = 1;
    for (; cells[min(from + step - 1, count)] < target; step *= 2) from += step;
    for (step /= 2; step > 0; step /= 2) {
      from += step * static_cast<Index>(cells[min(from + step - 1, count)] < target);
    }
    return from;
  }
};

}  // namespace spindrift
