// The occupied cells, as kernels see them.
#pragma once

#include "base/period.hpp"
#include "base/span.hpp"
#include "search/cell.hpp"

namespace spindrift {

// A place is a rank in the order of the cells. Just after a sort, particle i is at place i.
struct CellIndex {
  In<CellKey> cells{};
  In<Index> first_place{};    // by cell, and one more
  In<Index> cell_of_place{};  // and then the number of cells; empty if there are no particles
  In<Run> runs{};             // of places: kRunsPerCell for each cell
  In<Index> particles{};      // by place; empty just after a sort
  CellMap cell_at{1};
  Period period{};

  SPINDRIFT_KERNEL Index cell_count() const {
    return cell_of_place.size > 0 ? cell_of_place[cell_of_place.size - 1] : 0;
  }
  SPINDRIFT_KERNEL Index particle_at(Index place) const {
    return particles.size > 0 ? particles[place] : place;
  }

  // Calls visit(particle) for all that were within `radius` of a point when they were indexed, and
  // for some that were further.
  template <class Visit>
  SPINDRIFT_KERNEL void near(Vec3f point, float radius, Visit visit) const {
    runs_near(point, radius, [&](Run run) {
      for (Index place = run.begin; place < run.end; ++place) visit(particle_at(place));
    });
  }

  // Calls visit(run, shift) for those that are near only across a seam, at point + shift.
  template <class Visit>
  SPINDRIFT_KERNEL void runs_across_seams(Vec3f point, float radius, Visit visit) const {
    period.images(point, radius, [&](Vec3f shift) {
      runs_near(point + shift, radius, [&](Run run) { visit(run, shift); });
    });
  }

  // The same as near(), as runs of places.
  template <class Visit>
  SPINDRIFT_KERNEL void runs_near(Vec3f point, float radius, Visit visit) const {
    const Index count = cell_count();
    const CellKey lowest = cell_at(point - Vec3f{radius, radius, radius});
    const CellKey span = cell_at(point + Vec3f{radius, radius, radius}) - lowest;
    for (CellKey x = 0; count > 0 && x <= span / kNextX; ++x) {
      for (CellKey y = 0; y <= span % kNextX / kNextY; ++y) {
        const CellKey first = lowest + x * kNextX + y * kNextY;
        const Index begin = first_not_below(first, count);
        Index end = begin;
        while (cells[end] <= first + span % kNextY) ++end;
        visit(Run{first_place[begin], first_place[end]});
      }
    }
  }

  // Calls visit(other, x, y, z) for the occupied ones of the 27 cells around one, which is itself
  // at (1, 1, 1).
  template <class Visit>
  SPINDRIFT_KERNEL void around(Index cell, Visit visit) const {
    for (Index column = 0; column < kRunsPerCell; ++column) {
      const Run run = runs[cell * kRunsPerCell + column];
      for (Index other = cell_of_place[run.begin]; other < cell_of_place[run.end]; ++other)
        visit(other, column / 3, column % 3,
              static_cast<Index>((cells[other] - cells[cell] + 1) % kNextY));
    }
  }

  SPINDRIFT_KERNEL Index first_not_below(CellKey target, Index count) const {
    Index from = 0;
    for (Index left = count; left > 1; left -= left / 2) {
      from += left / 2 * static_cast<Index>(cells[from + left / 2 - 1] < target);
    }
    return from + static_cast<Index>(cells[from] < target);
  }
};

}  // namespace spindrift
