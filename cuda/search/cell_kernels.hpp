// Kernels that sort particles by cell and index the occupied cells.
#pragma once

#include <bit>

#include "base/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

struct WriteCellKeys {
  In<Float4> position;
  Out<CellKey> keys;
  CellMap cell_at;
  In<Index> particles;   // by place; empty if each is at its own
  In<Index> is_leaving;  // by particle; may be shorter than they are
  CellKey exit;          // the key of those that are, which sorts after every other

  SPINDRIFT_KERNEL void operator()(Index place) const {
    keys[place] = key_of(particles.size > 0 ? particles[place] : place);
  }
  SPINDRIFT_KERNEL CellKey key_of(Index i) const {
    return i < is_leaving.size && is_leaving[i] != 0 ? exit : cell_at(position[i].xyz);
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
// lowest cell, packed into as few as they need.
class KeyPacking {
 public:
  KeyPacking(CellKey lowest, CellKey highest)
      : lowest_(lowest),
        x_bits_(width_of((highest - lowest) / kNextX)),
        y_bits_(width_of((highest - lowest) % kNextX / kNextY)),
        z_bits_(width_of((highest - lowest) % kNextY)) {}

  unsigned bits() const { return max(x_bits_ + y_bits_ + z_bits_, 1U); }

  SPINDRIFT_KERNEL CellKey operator()(CellKey key) const {
    const CellKey offset = key - lowest_;
    const CellKey column = (offset / kNextX << y_bits_) + offset % kNextX / kNextY;
    return (column << z_bits_) + offset % kNextY;
  }

  SPINDRIFT_KERNEL CellKey unpack(CellKey packed) const {
    const auto low = [](CellKey value, unsigned bits) {
      return value & ((CellKey{1} << bits) - 1);
    };
    return lowest_ + (packed >> (y_bits_ + z_bits_)) * kNextX +
           low(packed >> z_bits_, y_bits_) * kNextY + low(packed, z_bits_);
  }

 private:
  static unsigned width_of(CellKey field) {
    return 64U - static_cast<unsigned>(std::countl_zero(field));
  }

  CellKey lowest_;
  unsigned x_bits_, y_bits_, z_bits_;
};

// One 32-bit word of each packed key.
struct WriteSortWords {
  In<CellKey> keys;
  In<Index> order;
  Out<Index> words;
  KeyPacking pack;
  unsigned first_bit;  // of this word

  SPINDRIFT_KERNEL void operator()(Index i) const {
    words[i] = static_cast<Index>(pack(keys[order[i]]) >> first_bit);
  }
};

// All that comes before a full sort: the keys, the order 0, 1, 2, ..., and the first words.
struct BeginSort {
  WriteCellKeys write_key;
  Out<Index> order;
  WriteSortWords write_word;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    write_key(i);
    order[i] = i;
    write_word(i);
  }
};

// The same where a packed key is one word, and no key is kept.
struct WritePackedKeys {
  WriteCellKeys keys;
  KeyPacking pack;
  Out<Index> words, order;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    words[i] = static_cast<Index>(pack(keys.key_of(i)));
    order[i] = i;
  }
};

// As MarkCellEnds, for those words once they are sorted.
struct MarkWordEnds {
  In<Index> words;
  Out<Index> flag;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    flag[i] = i + 1 >= words.size || words[i] != words[i + 1] ? 1 : 0;
  }
};

// Puts the keys in order, and flags the last particle of each cell, so that a scan gives each
// particle its cell's number. Runs over one more than the particles.
struct MarkCellEnds {
  In<CellKey> keys;
  In<Index> order;
  Out<CellKey> sorted;
  Out<Index> flag;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i < order.size) sorted[i] = keys[order[i]];
    flag[i] = i + 1 >= order.size || sorted[i] != keys[order[i + 1]] ? 1 : 0;
  }
};

// Runs over one more than the particles, to close the last cell.
struct WriteCells {
  static constexpr Index kSentinels = 3;  // of kNoCell, which spare FindRuns a test for the end

  In<CellKey> sorted;
  In<Index> words;  // in their place, if those are empty
  KeyPacking pack;
  In<Index> cell_of;
  Out<CellKey> cells;
  Out<Index> first_particle;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Index cell = cell_of[i];
    if (i > 0 && cell == cell_of[i - 1]) return;
    first_particle[cell] = i;
    if (i + 1 < cell_of.size) {
      cells[cell] = sorted.size > 0 ? sorted[i] : pack.unpack(words[i]);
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
      if (cells[begin] < lowest) begin = gallop_to(lowest, cells, begin, count);
      const Index end = begin + count_below(lowest + 3 * kNextZ, begin);
      runs[c * kRunsPerCell + column] = {first_particle[begin], first_particle[end]};
    }
  }

  // Of three cells, with no branch to guess.
  SPINDRIFT_KERNEL Index count_below(CellKey target, Index from) const {
    const auto below = [&](Index k) { return static_cast<Index>(cells[from + k] < target); };
    return below(0) + below(1) + below(2);
  }
};

struct IndexCells {
  WriteCells write_cells;
  FindRuns find_runs;
  Index most_cells;

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    team.for_each(write_cells.cell_of.size, write_cells);
    team.for_each(divide_up(most_cells, FindRuns::kStrip) * kRunsPerCell, find_runs,
                  FindRuns::kStrip);
  }
};

}  // namespace spindrift
