// Kernels that choose the points, find those that lie deep, and weigh the rest.
#pragma once

#include "base/share.hpp"
#include "particles/particle_kernels.hpp"
#include "surface/points.hpp"

namespace spindrift {

// One layer of a simulation, as it was a little before the end of the last step.
struct PackCloud {
  Rewind rewind;
  Share share;
  Out<Float4> to_position;
  Out<float> to_share;
  float size;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    to_position[i] = {rewind(i), size};
    to_share[i] = share(i);
  }
};

struct ChoosePoints {
  In<Float4> position;  // m
  In<float> share;      // may be empty
  ListWriter<Index> chosen;
  float reach;  // m: beyond it, floats are too coarse for the grid

  SPINDRIFT_KERNEL void operator()(Index i) const {
    chosen.write(i, [&](auto add) {
      if (length(position[i].xyz) < reach && (share.size == 0 || share[i] > 0.01F)) add(i);
    });
  }
};

struct PlacePoints {
  In<Float4> position;  // m
  In<Index> source;
  Out<Float4> place;
  float per_spacing;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    place[i] = {per_spacing * position[source[i]].xyz, position[source[i]].w};
  }
};

struct BoundPoints {
  using Value = Bounds;
  In<Float4> place;

  SPINDRIFT_KERNEL Bounds operator()(Index i) const { return {place[i].xyz, place[i].xyz}; }
  SPINDRIFT_KERNEL static Bounds combine(const Bounds& a, const Bounds& b) { return merge(a, b); }
};

// A cell's water, shared among its corners.
struct CellLoad {
  float at_corner[8];  // in cells' volumes
  Index fluids;        // a bit for each
};

struct LoadCells {
  Points points;
  Out<CellLoad> loads;
  float width;  // of a cell

  SPINDRIFT_KERNEL void operator()(Index cell) const {
    CellLoad load{};
    const Vec3f lowest = CellMap::corner_of(points.cells.cells[cell]);
    for (Index i = points.cells.first_place[cell]; i < points.cells.first_place[cell + 1]; ++i) {
      const Vec3f t = 1 / width * points.place[i].xyz - lowest;
      const float volume = points.volume_of(i) / cube(width);
      for (Index c = 0; c < 8; ++c) {
        const Vec3f near = abs(Vec3f{1, 1, 1} - corner_offset(c) - t);
        load.at_corner[c] += volume * near.x * near.y * near.z;
      }
      load.fluids |= 1U << points.fluid_of(i);
    }
    loads[cell] = load;
  }
};

// No surface is looked for in a cell whose corners are all full of one fluid. A crack half a
// spacing wide is noticed, and so is a bubble two spacings across.
struct FindDeepCells {
  static constexpr float kFull = 0.94F;

  CellIndex cells;
  In<CellLoad> loads;
  Out<Phase> deep;

  SPINDRIFT_KERNEL void operator()(Index cell) const {
    float fill[4][4][4] = {};
    Index fluids = 0;
    Index occupied = 0;
    cells.around(cell, [&](Index other, Index x, Index y, Index z) {
      const CellLoad& load = loads[other];
      for (Index c = 0; c < 8; ++c) fill[x + c % 2][y + c / 2 % 2][z + c / 4] += load.at_corner[c];
      fluids |= load.fluids;
      ++occupied;
    });
    float least = 1;
    for (Index c = 0; c < 8; ++c) least = min(least, fill[1 + c % 2][1 + c / 2 % 2][1 + c / 4]);
    const bool is_deep = occupied == 27 && least > kFull && (fluids & (fluids - 1)) == 0;
    deep[cell] = is_deep ? static_cast<Phase>(lowest_bit(fluids)) : Points::kShallow;
  }
};

// A point's share, over its iso-density (Onderik, Eq. 4): the fields then add up to 1 inside,
// however the points are crowded.
struct WeighPoints {
  Points points;
  In<Index> first_stranger;  // may be empty
  In<Stranger> strangers;
  Out<float> weight;
  Falloff falloff;
  bool is_normalised;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Float4 own = points.place[i];
    const float per_area = 1 / square(own.w * points.radius);
    const auto term = [&](Index j) {
      const auto [at, size] = points.place.data[j];
      const float field = falloff(per_area * dot(at - own.xyz, at - own.xyz));
      return points.share.size > 0 ? field * points.volume_of(j) : field * cube(size);
    };
    float sum = falloff.integral() * cube(own.w * points.radius);
    if (is_normalised && !points.is_deep(i)) {
      sum = 0;
      points.around(i, [&](Index j) { sum += term(j); });
      for (Index k = first_stranger.size > 0 ? first_stranger[i] : 0;
           first_stranger.size > 0 && k < first_stranger[i + 1]; ++k)
        sum -= strangers[k].share * term(strangers[k].point);
    }
    weight[i] = points.volume_of(i) / sum;
  }
};

// The graph of Canezin et al., as what it lacks. A neighbour is joined to a point if a chain of
// contacts within the point's field leads to it, and the simulation has not withheld the pair.
struct FindStrangers {
  static constexpr Index kMostNeighbours = 64;

  Points points;
  In<NotablePair> pairs;  // of particles, both ways round and in order
  ListWriter<Stranger> strangers;
  float contact;

  SPINDRIFT_KERNEL Index first_pair_of(Index particle) const {
    Index from = 0;
    for (Index end = pairs.size; from < end;) {
      const Index middle = (from + end) / 2;
      pairs[middle].i < particle ? from = middle + 1 : end = middle;
    }
    return from;
  }

  template <class Add>
  SPINDRIFT_KERNEL void find(Index i, Add add) const {
    const Float4 own = points.place[i];
    Index near[kMostNeighbours + 1];
    Index count = 1;
    near[0] = i;
    points.around(i, [&](Index j) {
      near[count] = j;
      const bool is_near = within(own.xyz, points.place.data[j].xyz, own.w * points.radius);
      count = min(count + static_cast<Index>(is_near && j != i), kMostNeighbours);
    });

    const Index particle = points.source[i];
    for (Index p = first_pair_of(particle); p < pairs.size && pairs[p].i == particle; ++p) {
      for (Index k = 1; k < count; ++k) {
        if (points.source[near[k]] != pairs[p].j) continue;
        add(Stranger{near[k], cube(1 - positive_part(pairs[p].age))});
        near[k] = near[--count];
      }
    }

    Index reached = 1;
    for (Index from = 0; from < reached && reached < count; ++from) {
      const Float4 link = points.place[near[from]];
      for (Index k = reached; k < count; ++k) {
        const Index j = near[k];
        const auto [at, size] = points.place.data[j];
        near[k] = near[reached];
        near[reached] = j;
        reached += static_cast<Index>(within(link.xyz, at, contact * max(link.w, size)));
      }
    }
    for (Index k = reached; k < count; ++k) add(Stranger{near[k], 1});
  }

  SPINDRIFT_KERNEL void operator()(Index i) const {
    strangers.write(i, [&](auto add) {
      if (!points.is_deep(i)) find(i, add);
    });
  }
};

}  // namespace spindrift
