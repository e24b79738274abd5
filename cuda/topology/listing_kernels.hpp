// Kernels that find the few pairs that need a decision, and afterwards carry the decisions out.
#pragma once

#include "base/facing.hpp"
#include "base/smoothing_kernel.hpp"
#include "particles/particle_kernels.hpp"
#include "solid/collision_kernels.hpp"
#include "topology/local_field.hpp"

namespace spindrift {

// Why a pair is looked at.
enum PairMark : Index { kUnmarked, kEntering, kDueForSplit, kBlocked };

// From 1 to `turns`, with no pattern over a lattice.
SPINDRIFT_KERNEL Index turn_of(Index id, Index turns) {
  return ((id * 2654435769U >> 16U) * turns >> 16U) + 1;
}

// The one pass over all pairs. A pair is open if there may be empty space between the two; see
// is_thin_between(). It marks the open pairs that have just come within the support, and those
// whose turn it is for the split test.
struct ScreenPairs {
  NeighbourView neighbours;
  In<Float4> position;
  In<Float4> last_position;  // w: a turn from 1 to `turns`, or 0 for a new particle
  Out<Index> marks;          // by pair
  Out<Index> marked;         // how many
  Out<float> blob_sum;       // as if every pair were joined
  float per_spacing;         // 1/m
  float alpha;
  float turn, turns;  // a pair's turn is the sum of its particles', going round

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Real zero(0.0F);
    const auto [x_i, w_i] = load(position, i);
    const auto facing_i = Facing<Real>::decode(w_i);
    const auto [last_i, turn_i] = load(last_position, i);
    Real sum(1.0F);
    Real count = zero;
    SPINDRIFT_PAIR_LOOP
    for (const auto j : each(neighbours, i)) {
      const auto [x_j, w_j] = load(position, j);
      const Vec3<Real> offset = Real(per_spacing) * neighbours.offset(x_j, x_i);
      const Real distance_squared = dot(offset, offset);
      sum += unless_padding(j, blob(distance_squared));
      const auto facing_j = Facing<Real>::decode(w_j);
      const auto is_thin = is_thin_between(facing_i, facing_j, offset) && distance_squared > zero;
      const auto is_open = is_thin || may_be_passing(facing_i, facing_j, offset);
      Real mark = zero;
      if (any(is_open)) {
        const auto [last_j, turn_j] = load(last_position, j);
        const Real both = turn_i + turn_j;
        const auto is_due = (both == Real(turn) || both == Real(turn + turns)) && is_thin &&
                            distance_squared > Real(square(alpha));
        mark = select(is_due, Real(float{kDueForSplit}), zero);
        // A little short of the support, so that rounding lets no pair slip in.
        const auto was_within =
            within(neighbours.offset(last_i, last_j), Vec3<Real>::zero(), 1.9999F / per_spacing);
        mark = select(was_within, mark, Real(float{kEntering}));
        mark = select(is_open && turn_i * turn_j > zero, mark, zero);
        count += min(mark, Real(1.0F));
      }
      store_pair(marks, j, round_to_bits(mark));
    }
    store(marked, i, round_to_bits(count));
    store(blob_sum, i, sum);
  }
};

// The line between two neighbours, the same from either. Across a seam it ends at an image.
struct PairLine {
  Vec3f from, to;

  SPINDRIFT_KERNEL PairLine(const NeighbourView& lists, In<Float4> position, Index i, Index j)
      : from(position[min(i, j)].xyz), to(from + lists.offset(position[max(i, j)].xyz, from)) {}

  SPINDRIFT_KERNEL bool meets_mesh(const SolidView& solid) const {
    const Vec3f start = solid.start.to_mesh(from);
    return solid.mesh->first_on(start, solid.start.to_mesh(to) - start).face != kNoFace;
  }
  SPINDRIFT_KERNEL bool meets_convex(const SolidView& solid, float skin) const {
    const Placement& at = solid.start;
    return sweep(solid.shape, at.half, at.to_local(from), at.to_local(to), skin).distance < skin;
  }
};

// Of a pair with a mesh between them, one is within a spacing of it, and has the other behind one
// of its walls. That one flags both, so that only they need look further.
struct FindPairsAcrossMeshes {
  NeighbourView neighbours;
  In<Float4> position;
  In<SolidView> solids;
  In<MeshBeside> by_mesh;
  Out<Index> is_parted;
  float spacing;  // m

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const MeshBeside& beside = by_mesh[i];
    if (beside.walls == 0) return;
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (solid.shape != Shape::mesh || !solid.may_come_within(spacing, position[i].xyz)) continue;
      const MeshWalls walls =
          beside.walls == 1
              ? MeshWalls()
              : solid.detailed_walls(solid.start.to_local(position[i].xyz), spacing, solid.start);
      for (Index k = 0; k < (beside.walls == 1 ? 1 : walls.count); ++k)
        look_behind(solid,
                    beside.walls == 1
                        ? beside.wall
                        : Nearest{walls.distance[k], solid.start.turn_to_world(walls.normal[k])},
                    i);
    }
  }

  SPINDRIFT_KERNEL void look_behind(const SolidView& solid, const Nearest& wall, Index i) const {
    const Vec3f x_i = position[i].xyz;
    const auto is_behind = [&](auto j) {
      return wall.distance + dot(neighbours.offset(load(position, j).xyz, x_i), wall.normal) < 0;
    };
    for_each_neighbour_if(neighbours, i, is_behind, [&](auto j) {
      if (!PairLine(neighbours, position, i, j.index).meets_mesh(solid)) return;
      raise_flag(is_parted[i]);
      raise_flag(is_parted[j.index]);
    });
  }
};

// Marks the pairs with a solid between them, and counts the slots that each particle may need.
struct MarkBlockedPairs {
  NeighbourView neighbours;
  In<Float4> position;
  In<SolidView> solids;
  In<Index> memory_count;
  InOut<Index> marks, marked;
  float spacing;          // m
  In<Index> is_parted{};  // empty if there is no mesh
  In<MeshBeside> by_mesh{};

  SPINDRIFT_KERNEL void operator()(Index i) const {
    marked[i] += memory_count[i];
    const Vec3f x_i = position[i].xyz;
    const auto block = [&](auto j) {
      if (load_pair(marks, j) == kUnmarked) ++marked[i];
      store_pair(marks, j, kBlocked);
    };
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (solid.shape == Shape::mesh && is_parted.size > 0 && is_parted[i] != 0) {
        for (const auto j : each(neighbours, SingleLane<false>{i})) {
          if (is_parted[j.index] != 0 && (may_hide(i, j.index) || may_hide(j.index, i)) &&
              PairLine(neighbours, position, i, j.index).meets_mesh(solid))
            block(j);
        }
      }
      // All the water is on one side of the rest.
      if (solid.shape == Shape::plane || solid.shape >= Shape::container) continue;
      solid.walls_near(x_i, 2 * spacing, solid.start, [&](const Nearest& wall) {
        // A convex solid lies wholly behind its tangent plane.
        const auto is_behind = [&](auto j) {
          return wall.distance + dot(neighbours.offset(load(position, j).xyz, x_i), wall.normal) <
                 0.05F * spacing;
        };
        for_each_neighbour_if(neighbours, i, is_behind, [&](auto j) {
          if (PairLine(neighbours, position, i, j.index).meets_convex(solid, 0.01F * spacing))
            block(j);
        });
      });
    }
  }

  SPINDRIFT_KERNEL bool may_hide(Index i, Index other) const {
    const auto& [wall, walls] = by_mesh[i];
    return walls > 1 ||
           (walls == 1 &&
            wall.distance +
                    dot(neighbours.offset(position[other].xyz, position[i].xyz), wall.normal) <
                0);
  }
};

// The same where there are meshes, whose pairs are flagged first.
struct MarkPairsAmongMeshes {
  Fill<Index> clear;
  FindPairsAcrossMeshes find;
  InSet<MarkBlockedPairs> mark;

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    team.for_each(clear.values.size, clear);
    team.for_each(clear.values.size, find, 8);
    team.for_each(mark.slots(), mark, 8);
  }
};

// Makes a link of each pair that is marked or remembered.
struct ListLinks {
  NeighbourView neighbours;
  Motion motion;
  In<Index> marks, id, first;
  In<PairMemory> memories;
  In<Index> memory_first, memory_count;
  Out<Link> links;
  InOut<float> blob_sum;
  Out<Index> slots_needed;
  float alpha;
  float ageing;  // in a step

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i == 0) slots_needed[0] = first[first.size - 1];
    if (first[i] == first[i + 1] || first[first.size - 1] > links.size) return;
    std::uint64_t remembered = 0;  // a bit for the end of each id, to spare most searches
    for (Index k = 0; k < memory_count[i]; ++k) {
      remembered |= std::uint64_t{1} << memories[memory_first[i] + k].partner_id % 64;
    }
    Index slot = first[i];
    float pressing = 0;
    float nearest = kHuge;
    const auto is_wanted = [&](auto j) {
      return (load_pair(marks, j) | (remembered >> load(id, j) % 64 & 1U)) != 0;
    };
    for_each_neighbour_if(neighbours, i, is_wanted, [&](auto j) {
      const Index mark = load_pair(marks, j);
      const float age = mark == kBlocked || mark == kEntering ? 0 : age_of(i, id[j.index]);
      if (age == 1 && mark == kUnmarked) return;
      Link& link = links[slot++] = {i, j.index, j.entry.index, age, {Bond::mirrored}};
      link.is_blocked = mark == kBlocked;
      if (i < j.index) {
        link.bond[0] = age > 0 ? Bond::joined : Bond::apart;
        link.is_entering = mark == kEntering;
        link.is_due = age > 0 && mark == kDueForSplit;
        if (mark == kBlocked) link.bond[0] = Bond::blocked;
      }
      if (age == 1) return;
      const Vec3f offset = motion.offset(i, j.index);
      blob_sum[i] -= (1 - positive_part(age)) * blob(dot(offset, offset));
      if (age > 0 || mark == kBlocked) return;
      const float closest = motion.closest(i, j.index);
      pressing += SmoothingKernel{1}.weight(closest);
      nearest = min(nearest, closest);
    });
    constexpr float kRounding = 0.01F;  // of a Facing
    const bool is_full = pressing + kRounding > Facing<float>::decode(motion.position[i].w).lack;
    for (Index k = first[i]; k < slot; ++k) {
      links[k].is_full = is_full;
      links[k].is_pressed = is_full && nearest < alpha;
    }
    for (; slot < first[i + 1]; ++slot) links[slot] = {i, i};
  }

  SPINDRIFT_KERNEL float age_of(Index i, Index partner_id) const {
    for (Index k = 0; k < memory_count[i]; ++k) {
      const PairMemory memory = memories[memory_first[i] + k];
      if (memory.partner_id == partner_id)
        return min(memory.age + ageing, memory.age > 0 ? 1.0F : 0.0F);
    }
    return 1;
  }
};

// Takes the pairs that are apart out of the lists, and remembers them for the next step. Both
// copies of a link read the same verdict, so the graph is symmetric. Returns how many it took out.
struct WithholdPairs {
  NeighbourEditor neighbours;
  LinkView links;
  Motion motion;
  In<Index> id;
  Out<PairMemory> memories;
  Out<Index> memory_first, memory_count;
  Index turn = 0;  // of the bonds

  static constexpr float kNewborn = 1e-6F;
  // An edge that begins further apart than this adds too little to any field to need an age.
  static constexpr float kAgeless = 1.5F;

  SPINDRIFT_KERNEL Index operator()(Index i) const {
    const Index first = links.first[i];
    Index kept = 0;
    Index withheld = 0;
    // From the end, so that no entry moves before its link is reached.
    for (Index slot = links.first[i + 1]; slot-- > first && links.holds(slot);) {
      const Link& link = links.links[slot];
      const float age = link.j == i ? 1 : age_now(link);
      if (age < 1) memories[first + kept++] = {id[link.j], age};
      if (age > 0) continue;
      neighbours.remove(i, link.entry);
      ++withheld;
    }
    memory_first[i] = first;
    memory_count[i] = kept;
    return withheld;
  }

  SPINDRIFT_KERNEL float age_now(const Link& own) const {
    if (own.bond[turn] == Bond::joined && own.age == 1) return 1;
    const Link* const other = links.find(own.j, own.i);
    if (other == nullptr) return own.is_blocked ? 0 : 1;  // its particle is not due
    const Link& link = own.i < own.j ? own : *other;
    if (link.bond[turn] != Bond::joined) return link.age > 0 ? -1 : link.age;
    if (link.age > 0) return link.age;
    const Vec3f offset = motion.offset(link.i, link.j);
    return dot(offset, offset) < square(kAgeless) ? kNewborn : 1;
  }
};

// What the next step's ScreenPairs reads of this one.
struct CarryForward {
  In<Index> facing, id;
  InOut<Float4> position;
  Out<Float4> last_position;
  Index turns;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    last_position[i] = {position[i].xyz, static_cast<float>(turn_of(id[i], turns))};
    position[i].w = float_of(facing[i]);
  }
};

}  // namespace spindrift
