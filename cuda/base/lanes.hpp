// The lane type: the particles that one call of a particle kernel works on. This file has the
// single lane; simd_lanes.hpp has the same operations on a register of particles.
#pragma once

#include <type_traits>

#include "base/period.hpp"
#include "base/span.hpp"

namespace spindrift {

// Neighbour lists, interleaved by group: row k of a group holds the k-th neighbour of each of its
// particles. Lists shorter than their group's longest are padded with the particle's own index, so
// a term that vanishes for j = i, as every gradient and difference does, needs no mask.
struct NeighbourView {
  In<Index> entries;     // rows of group_size indices
  In<Index> first_row;   // by group
  In<Index> rows;        // by group
  In<Index> count;       // by particle
  Index group_size = 1;  // a power of two
  Period period{};

  // From a neighbour to its particle, across the seam if that is how they meet.
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> offset(Vec3<Real> x_i, Vec3<Real> x_j) const {
    return period.shortest(x_i - x_j);
  }
};

// The same lists, for a kernel that shortens its own.
struct NeighbourEditor {
  InOut<Index> entries;
  In<Index> first_row;
  InOut<Index> count;
  Index group_size;

  // The last neighbour takes its place.
  SPINDRIFT_KERNEL void remove(Index i, Index entry) const {
    const Index last = (first_row[i / group_size] + --count[i]) * group_size + i % group_size;
    entries[entry] = entries[last];
    entries[last] = i;
  }
};

// The particles that a launch covers: all of them, or those in a list of groups.
struct ParticleSet {
  Index particles = 0;
  bool listed = false;
  In<Index> groups{};

  SPINDRIFT_KERNEL Index group_count(Index group_size) const {
    return listed ? groups.size : divide_up(particles, group_size);
  }
  SPINDRIFT_KERNEL Index group(Index k) const { return listed ? groups[k] : k; }
  SPINDRIFT_KERNEL bool is_empty() const { return listed && groups.size == 0; }
  // Of the groups laid end to end. In the last group it may be past the particles.
  SPINDRIFT_KERNEL Index particle(Index slot, Index group_size) const {
    return (group(slot >> lowest_bit(group_size)) << lowest_bit(group_size)) +
           (slot & (group_size - 1));
  }
};

// An element kernel, for the particles of a set.
template <class Kernel>
struct InSet {
  Kernel kernel;
  ParticleSet set;
  Index group_size;

  SPINDRIFT_KERNEL Index slots() const { return set.group_count(group_size) * group_size; }
  SPINDRIFT_KERNEL void operator()(Index slot) const {
    if (const Index i = set.particle(slot, group_size); i < set.particles) kernel(i);
  }
};

// Two element kernels in one launch. The second may read what the first wrote for the same element.
template <class First, class Second>
struct Fused {
  First first;
  Second second;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    first(i);
    second(i);
  }
};

template <bool kChecked>
struct SingleLane {
  using Real = float;
  Index index;

  template <class T>
  SPINDRIFT_KERNEL T& of(DeviceSpan<T> span) const {
    return kChecked ? span[index] : span.data[index];
  }
};

template <bool kChecked>
SPINDRIFT_KERNEL Index first_index(SingleLane<kChecked> i) {
  return i.index;
}

template <bool kChecked>
SPINDRIFT_KERNEL Index indices_of(SingleLane<kChecked> i) {
  return i.index;
}

template <class T, bool kChecked>
SPINDRIFT_KERNEL auto load(DeviceSpan<T> span, SingleLane<kChecked> i) {
  return i.of(span);
}

template <class T, bool kChecked>
SPINDRIFT_KERNEL void store(Out<T> span, SingleLane<kChecked> i, const T& value) {
  i.of(span) = value;
}

// The element that each lane's link names, to be loaded.
template <bool kChecked>
SPINDRIFT_KERNEL SingleLane<kChecked> linked(In<Index> links, SingleLane<kChecked> i) {
  return {i.of(links)};
}

// A neighbour, and its place in the lists. Values that belong to a pair are kept at that place.
template <bool kChecked>
struct SingleNeighbour : SingleLane<kChecked> {
  SingleLane<kChecked> entry;
};

template <bool kChecked>
SPINDRIFT_KERNEL Index load_pair(In<Index> span, SingleNeighbour<kChecked> j) {
  return j.entry.of(span);
}

template <bool kChecked>
SPINDRIFT_KERNEL void store_pair(Out<Index> span, SingleNeighbour<kChecked> j, Index value) {
  j.entry.of(span) = value;
}

// `value` where j is a true neighbour, and zero where it is padding. A single lane meets none.
template <bool kChecked>
SPINDRIFT_KERNEL float unless_padding(SingleLane<kChecked> /*j*/, float value) {
  return value;
}

// A range and its own iterator. It counts down, so that a compiler knows the length of the loop,
// and can unroll it.
template <bool kChecked>
struct SingleLaneNeighbours {
  In<Index> entries;
  Index at, left, stride;

  SPINDRIFT_KERNEL SingleLaneNeighbours begin() const { return *this; }
  SPINDRIFT_KERNEL Index end() const { return 0; }
  SPINDRIFT_KERNEL bool operator!=(Index other) const { return left != other; }
  SPINDRIFT_KERNEL void operator++() {
    at += stride;
    --left;
  }
  SPINDRIFT_KERNEL SingleNeighbour<kChecked> operator*() const {
    return {{load(entries, SingleLane<kChecked>{at})}, {at}};
  }
};

template <bool kChecked>
SPINDRIFT_KERNEL SingleLaneNeighbours<kChecked> each(const NeighbourView& lists,
                                                     SingleLane<kChecked> i) {
  const Index stride = lists.group_size;
  const Index first =
      lists.first_row[i.index >> lowest_bit(stride)] * stride + (i.index & (stride - 1));
  return {lists.entries, first, load(lists.count, i), stride};
}

// For element kernels that want few of the neighbours. Testing many before visiting any leaves the
// processor fewer branches to guess.
template <class Test, class Visit>
SPINDRIFT_KERNEL void for_each_neighbour_if(const NeighbourView& lists, Index i, Test is_wanted,
                                            Visit visit) {
  constexpr Index kBatch = 32;
  auto row = each(lists, SingleLane<false>{i});
  while (row != row.end()) {
    auto wanted = row;
    const Index first = row.at;
    Index bits = 0;
    for (Index k = 0; k < kBatch && row != row.end(); ++k, ++row)
      bits |= static_cast<Index>(is_wanted(*row)) << k;
    for (; bits != 0; bits &= bits - 1) {
      wanted.at = first + lowest_bit(bits) * row.stride;
      visit(*wanted);
    }
  }
}

// Whether a particle kernel returns something to be added up.
template <class Kernel>
constexpr bool kSums = !std::is_void_v<std::invoke_result_t<const Kernel&, SingleLane<false>>>;

// Runs `kernel` on lane `slot` of the set's groups laid end to end.
template <bool kChecked, class Kernel>
SPINDRIFT_KERNEL float run_lane(const Kernel& kernel, const ParticleSet& set, Index group_size,
                                Index slot) {
  const SingleLane<kChecked> i{set.particle(slot, group_size)};
  if (i.index >= set.particles) return 0;
  if constexpr (kSums<Kernel>) {
    return kernel(i);
  } else {
    kernel(i);
    return 0;
  }
}

}  // namespace spindrift
