// Merging, local transitive closure and splitting (Canezin et al., section 5), a link to a thread.
#pragma once

#include "topology/listing_kernels.hpp"

namespace spindrift {

// Component fusion (section 5.1). Returns 1 for a pair that has come into contact.
struct MergePairs {
  LocalFields fields;
  InOut<Link> links;
  float beta;

  SPINDRIFT_KERNEL Index operator()(Index slot) const {
    if (!fields.links.holds(slot) || links[slot].bond[0] != Bond::apart) return 0;
    Link& link = links[slot];
    const Link* const found = fields.links.find(link.j, link.i);
    const Link& other = found != nullptr ? *found : link;
    // A particle that is near its rest density would jump far over it, if it were joined only
    // once the other had come close.
    const bool are_one =
        (link.is_entering || link.is_full || other.is_full) && share_a_neighbour(link.i, link.j);
    if (!are_one && !will_touch(link, other)) return 0;
    link.bond[0] = Bond::joined;
    return are_one ? 0 : 1;
  }

  // If they do, they are already part of one piece of water.
  SPINDRIFT_KERNEL bool share_a_neighbour(Index i, Index j) const {
    for (const auto k : each(fields.neighbours, SingleLane<true>{i})) {  // NOLINT(*-anyofallof)
      const Vec3f from_i = fields.motion.offset(i, k.index);
      const Vec3f from_j = fields.motion.offset(j, k.index);
      if (max(dot(from_i, from_i), dot(from_j, from_j)) >= square(1.99F) || k.index == j) continue;
      if (fields.links.began_joined(i, k.index) && fields.links.began_joined(j, k.index))
        return true;
    }
    return false;
  }

  // The paper's surface lies only a third of a spacing outside a flat face, and two faces that near
  // would be far over their rest density. So a particle's own size and its density count too.
  SPINDRIFT_KERNEL bool will_touch(const Link& link, const Link& other) const {
    const Vec3f offset = fields.motion.closest_offset(link.i, link.j);
    const float closest = length(offset);
    if (closest < beta || link.is_pressed || other.is_pressed) return true;
    constexpr float kLongestReach = 0.75F;
    if (closest >= beta * 2 * kLongestReach) return false;
    const Vec3f direction = 1 / closest * offset;
    const float reach = fields.reach(link.i, direction);
    return closest < beta * (reach + kLongestReach) &&
           closest < beta * (reach + fields.reach(link.j, -1.0F * direction));
  }
};

// The rule of local transitive closure (Eq. 5): two particles are joined if a third is within alpha
// of both, and joined to both.
struct CommonNeighbours {
  LocalFields fields;
  float alpha;

  SPINDRIFT_KERNEL Bond bond_between(Index i, Index j, Index turn) const {
    const Vec3f to_j = fields.motion.offset(i, j);
    Bond bond = Bond::stranded;
    const auto is_near_both = [&](auto k) {
      const Vec3f to_k = fields.motion.offset(i, k.index);
      return max(dot(to_k, to_k), dot(to_k - to_j, to_k - to_j)) <= square(alpha);
    };
    for_each_neighbour_if(fields.neighbours, i, is_near_both, [&](auto k) {
      if (k.index == j || bond == Bond::joined) return;
      const bool joins =
          fields.links.are_joined(i, k.index, turn) && fields.links.are_joined(j, k.index, turn);
      bond = joins ? Bond::joined : Bond::apart;
    });
    return bond;
  }
};

// One sweep of the closure (section 5.3). Returns 1 for a new edge that is shorter than alpha,
// since that may join further pairs in another sweep.
struct ClosePairs {
  CommonNeighbours common;
  InOut<Link> links;
  Index turn = 0;

  SPINDRIFT_KERNEL Index operator()(Index slot) const {
    if (!common.fields.links.holds(slot)) return 0;
    Link& link = links[slot];
    link.bond[1 - turn] = link.bond[turn];
    if (link.bond[turn] != Bond::apart) return 0;
    link.bond[1 - turn] = common.bond_between(link.i, link.j, turn);
    if (link.bond[1 - turn] != Bond::joined) return 0;
    return length(common.fields.motion.offset(link.i, link.j)) < 1.001F * common.alpha ? 1 : 0;
  }
};

// Component splitting (section 5.2). Returns 1 for an edge that it cuts. It cuts none shorter than
// alpha, so the paper's second closure could bring none back, and is left out.
struct SplitPairs {
  CommonNeighbours common;
  InOut<Link> links;
  Index turn = 0;

  SPINDRIFT_KERNEL Index operator()(Index slot) const {
    const LocalFields& fields = common.fields;
    if (!fields.links.holds(slot)) return 0;
    Link& link = links[slot];
    const bool splits = link.is_due && common.bond_between(link.i, link.j, turn) != Bond::joined &&
                        fields.motion.closest(link.i, link.j) >= common.alpha &&
                        fields.has_gap(link.i, link.j);
    link.bond[1 - turn] = splits ? Bond::apart : link.bond[turn];
    return splits ? 1 : 0;
  }
};

// Of pairs, in one step.
struct TopologyEvents {
  Index merges = 0, splits = 0, withheld = 0;
};

// The paper's Algorithm 1, on the few pairs that need a decision.
struct UpdateGraph {
  ListLinks list;
  MergePairs merge;
  ClosePairs close;
  SplitPairs split;
  WithholdPairs withhold;
  Out<TopologyEvents> events;

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    team.for_each(list.id.size, list, 16);
    const Index slots = merge.links.size;
    const Index merges = team.count(slots, merge);
    ClosePairs sweep = close;
    while (team.count(slots, sweep) > 0) sweep.turn = 1 - sweep.turn;
    SplitPairs cut = split;
    cut.turn = 1 - sweep.turn;
    const Index splits = team.count(slots, cut);
    WithholdPairs finish = withhold;
    finish.turn = sweep.turn;
    team.post(events, TopologyEvents{merges, splits, team.count(finish.id.size, finish) / 2});
  }
};

}  // namespace spindrift
