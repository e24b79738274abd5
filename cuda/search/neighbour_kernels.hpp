// Kernels that build neighbour lists one particle to a thread. Each list is written as it is found,
// into room that its group already has, so nothing has to count it first.
#pragma once

#include "base/lanes.hpp"
#include "search/cell_index.hpp"

namespace spindrift {

struct NeighbourSearch {
  In<Float4> position;
  In<Index> cell_of;
  float support;  // m
  In<Float4> place_position;
  CellIndex cells;

  // Calls visit(j) for each neighbour of i, in the order of their places, and then for those across
  // seams.
  template <class Visit>
  SPINDRIFT_KERNEL void around(Index i, Visit visit) const {
    const auto sieve = [&](Run run, Vec3f x) {
      for (Index place = run.begin; place < run.end; ++place) {
        const Float4 other = place_position[place];
        if (!within(x, other.xyz, support)) continue;
        if (const Index j = cells.particle_at(place); j != i) visit(j);
      }
    };
    const Vec3f x_i = position[i].xyz;
    for (Index column = 0; column < kRunsPerCell; ++column)
      sieve(cells.runs[cell_of[i] * kRunsPerCell + column], x_i);
    cells.runs_across_seams(x_i, support, [&](Run run, Vec3f shift) { sieve(run, x_i + shift); });
  }
};

// A group that moves to the spare rows takes this many more than it needs.
constexpr Index kRowsToGrow = 3;

// Where each group's lists may go.
struct ListRooms {
  InOut<Index> first_row, rows;
  InOut<Index> is_due;  // its lists are still to be written
};

// Makes the groups of a set due. For a fresh search it also lays their rooms end to end.
struct OpenRooms {
  ParticleSet set;
  ListRooms rooms;
  Out<Index> claimed;  // spare rows
  Index usual_rows;    // or 0, to leave the rooms as they are

  SPINDRIFT_KERNEL void operator()(Index k) const {
    if (k == 0) claimed[0] = 0;
    const Index group = set.group(k);
    rooms.is_due[group] = 1;
    if (usual_rows == 0) return;
    rooms.first_row[group] = group * usual_rows;
    rooms.rows[group] = usual_rows;
  }
};

// Counts every neighbour, and writes those that fit. It writes no padding: the single lanes that
// read these lists stop at their own count.
struct WriteLists {
  NeighbourSearch search;
  ListRooms rooms;
  Out<Index> entries, count;
  Index group_size;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Index group = i >> lowest_bit(group_size);
    if (rooms.is_due[group] == 0) return;
    const Index first = rooms.first_row[group] * group_size + (i & (group_size - 1));
    const Index room = rooms.rows[group];
    Index found = 0;
    search.around(i, [&](Index j) {
      if (found < room) entries[first + found * group_size] = j;
      ++found;
    });
    count[i] = found;
  }
};

// Moves a group whose lists did not fit to the spare rows, and returns how many it claimed. If
// those have run out it gets empty lists, and the host learns of it from the sum of the claims.
struct MoveCrowdedGroups {
  ParticleSet set;
  ListRooms rooms;
  InOut<Index> count, claimed;
  Out<Index> longest;  // list, by group
  Index first_spare_row, spare_end;
  Index group_size;

  SPINDRIFT_KERNEL Index operator()(Index k) const {
    const Index group = set.group(k);
    if (rooms.is_due[group] == 0) return 0;
    const InOut<Index> counts =
        count.part(group * group_size, min((group + 1) * group_size, count.size));
    Index most = 0;
    for (Index lane = 0; lane < counts.size; ++lane) most = max(most, counts[lane]);
    longest[group] = most;
    rooms.is_due[group] = 0;
    if (most <= rooms.rows[group]) return 0;

    const Index rows = most + kRowsToGrow;
    const Index first = first_spare_row + claim(claimed[0], rows);
    if (first + rows <= spare_end) {
      rooms.first_row[group] = first;
      rooms.rows[group] = rows;
      rooms.is_due[group] = 1;
    } else {
      for (Index lane = 0; lane < counts.size; ++lane) counts[lane] = 0;
    }
    return rows;
  }
};

// Only the few groups that are moved search a second time. A list is accepted by the count of the
// search that wrote it, so no two searches need agree.
struct ListNeighbours {
  OpenRooms open;
  InSet<WriteLists> write;
  MoveCrowdedGroups move;
  Out<Index> all_claimed;

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    constexpr Index kCostOfASearch = 64;
    const Index groups = open.set.group_count(write.group_size);
    team.for_each(groups, open);
    Index total = 0;
    for (Index claimed = 1; claimed > 0; total += claimed) {
      team.for_each(write.slots(), write, kCostOfASearch);
      claimed = team.count(groups, move);
    }
    team.post(all_claimed, total);
  }
};

}  // namespace spindrift
