// The graph is the Euclidean one but for a few pairs, and only those are stored. In this folder
// lengths are in spacings, the paper's h.
#pragma once

#include "base/lanes.hpp"

namespace spindrift {

// What a particle keeps of such a pair from step to step. Ids outlast sorting and removal.
struct PairMemory {
  Index partner_id;
  // An edge's age runs from just over 0 to 1, when it is forgotten. A pair that is apart has 0,
  // and rises to that from -1 after a split.
  float age;
};

enum class Bond : std::uint8_t {
  joined,
  apart,
  stranded,  // apart, with no particle near both that could ever join them in this step
  blocked,   // by a solid
  mirrored,  // the other copy decides
};

// A pair that needs a decision in this step. Each of its particles has a copy, and the one with the
// lower index decides.
struct Link {
  Index i = 0, j = 0;        // equal in a slot that is not used
  Index entry = 0;           // of j, in the lists
  float age = 0;             // as the step began
  Bond bond[2] = {};         // a sweep reads one and writes the other
  bool is_entering = false;  // the support
  bool is_blocked = false;   // by a solid
  bool is_due = false;       // for the split test
  bool is_full = false;      // i would be compressed if joined to all that it is apart from
  bool is_pressed = false;   // and is within alpha of one of them
};

struct LinkView {
  In<Link> links;
  In<Index> first;  // by particle, and one more

  // False for all if they did not fit, and then the step is taken again.
  SPINDRIFT_KERNEL bool holds(Index slot) const {
    const Index used = first[first.size - 1];
    return slot < used && used <= links.size;
  }

  // The copy that i has, or null.
  SPINDRIFT_KERNEL const Link* find(Index i, Index j) const {
    for (Index slot = first[i]; slot < first[i + 1]; ++slot) {
      const Link& link = links[slot];
      if (link.j == j && link.i == i) return &link;
    }
    return nullptr;
  }

  SPINDRIFT_KERNEL bool began_joined(Index i, Index j) const {
    const Link* const link = find(i, j);
    return link == nullptr || link->age > 0;
  }

  SPINDRIFT_KERNEL bool are_joined(Index i, Index j, Index turn) const {
    const Link* const link = find(min(i, j), max(i, j));
    return link == nullptr || link->bond[turn] == Bond::joined;
  }
};

// Where the particles are, and are going.
struct Motion {
  In<Float4> position, velocity;
  float per_spacing;  // 1/m
  float dt;           // s
  Period period{};

  SPINDRIFT_KERNEL Vec3f offset(Index from, Index to) const {
    return per_spacing * period.shortest(position[to].xyz - position[from].xyz);
  }

  // Their offset when they are nearest in this step, if they keep their velocities.
  SPINDRIFT_KERNEL Vec3f closest_offset(Index i, Index j) const {
    const Vec3f x = offset(i, j);
    const Vec3f travel = per_spacing * dt * (velocity[j].xyz - velocity[i].xyz);
    return x + clamp(-dot(x, travel) / max(dot(travel, travel), 1e-12F), 0, 1) * travel;
  }
  SPINDRIFT_KERNEL float closest(Index i, Index j) const { return length(closest_offset(i, j)); }
};

}  // namespace spindrift
