// What the pressure does to each node's edges, and to the air beside them.
#pragma once

#include "grid/equation_kernels.hpp"

namespace spindrift {

// A particle keeps its own velocity and adds the grid's change to it, which is FLIP (Zhu and
// Bridson 2005). It then gives up a little of the result for the grid's own velocity, which calms
// it. Thin water is moved with the grid's velocity, and thick water with its particles'.
struct Blend {
  // The grid's is taken this much of a step later. That damps the waves that are a few cells long,
  // which would otherwise neither grow nor fade.
  static constexpr float kLead = 0.1F;

  float calming;   // that share
  float thinness;  // from 0 to 1

  SPINDRIFT_KERNEL GridFlow of_node(Quad velocity) const {
    return {calming * velocity, thinness * velocity};
  }
  SPINDRIFT_KERNEL GridFlow of_edges(Quad change, Quad shift) const {
    return {(1 - calming) * change, thinness * kLead * change + shift};
  }
  SPINDRIFT_KERNEL Quad velocity(Quad own, const GridFlow& flow) const {
    return (1 - calming) * own + flow.gain;
  }
  // See MoveAndCollide.
  SPINDRIFT_KERNEL Quad drift(Quad velocity, const GridFlow& flow) const {
    return flow.carry - thinness * velocity;
  }
};

struct FindNodeFlows {
  WetGrid grid;
  ByWay<const float> weights;
  In<NodeEdges> edges;
  In<float> pressure, shift, clearance;
  Blend blend;
  Vec3f fall;         // m/s
  float share;        // of the change that is kept; see StepContext::elapsed
  float pascals;      // for a pressure of 1
  float shift_speed;  // m/s, for a shift of 1
  float most_shift;   // m/s
  float most_speed;   // m/s
  Out<NodeStore> store;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    const Sounding& sounding = grid.soundings[node];
    const GridFlow still{Quad::of(0, 0, 0, pascals * pressure[node]),
                         Quad::of(0, 0, 0, clearance[node])};
    if (!sounding.is_wet()) {
      store[node].flow = NodeFlow{{still, still}, sounding.fill};
      return;
    }
    const NodeEdges& own = edges[node];
    const Pushes by_pressure = pushes(node, own, [&](Index way) {
      return pressure[node] - pressure[grid.nodes.next(node, way)] -
             grid.surface_pressure(node, way);
    });
    const Pushes by_shift = pushes(
        node, own, [&](Index way) { return shift[node] - shift[grid.nodes.next(node, way)]; });
    const Quad before = Quad::of(own.velocity, 0);
    // Where a piston traps water, the pressure is no physical force.
    const auto after = [&](Quad push) {
      return (before + share * (Quad::of(fall, 0) + push)).no_longer_than(most_speed);
    };
    const Quad velocity = at_node(after(by_pressure.mean), node);
    const auto side = [&](Index k) {
      return still + blend.of_node(velocity) +
             blend.of_edges(after(by_pressure.side[k]) - before,
                            (shift_speed * by_shift.side[k]).no_longer_than(most_shift));
    };
    store[node].flow = NodeFlow{{side(0), side(1)}, sounding.fill};
  }

  // Beside a wall, the edges' mean is the velocity some way out from the node. Its part towards the
  // wall falls evenly to nothing there, or particles would heap up where water meets it.
  SPINDRIFT_KERNEL Quad at_node(Quad mean, Index node) const {
    const Openings& open = grid.cuts.openings[node];
    if (open.room == 1) return mean;
    const float out = length(open.centroid());
    const float lost = out / (positive_part(distance_for(open.room)) + out + 1e-9F);
    const Vec3f normal = unit_vector(open.area());
    const Float4 wall = grid.cuts.motions.size > 0 ? grid.cuts.motions[node] : Float4{};
    const float advance = dot(wall.xyz, normal) + wall.w / max(length(open.area()), 0.1F);
    return mean - Quad::of(lost * (dot(mean.xyz(), normal) - advance) * normal, 0);
  }

  struct Pushes {
    Quad mean;  // over the two edges on each axis, by their openings
    Quad side[2];
  };

  // An edge that is shut has the mean.
  template <class FallOf>
  SPINDRIFT_KERNEL Pushes pushes(Index node, const NodeEdges& own, FallOf fall_of) const {
    const auto flux = [&](Index way) { return sign_of(way) * weights[way][node] * fall_of(way); };
    const Quad low = Quad::of(flux(0), flux(2), flux(4), 0);
    const Quad high = Quad::of(flux(1), flux(3), flux(5), 0);
    const Quad low_open = Quad::of(own.opening[0], own.opening[2], own.opening[4], 1);
    const Quad high_open = Quad::of(own.opening[1], own.opening[3], own.opening[5], 1);
    const Quad shut = Quad::all(NodeEdges::kShut);
    const Quad mean = (low + high) / (low_open + high_open + shut);
    return {mean,
            {(low + shut * mean) / (low_open + shut), (high + shut * mean) / (high_open + shut)}};
  }
};

struct ExtendFlows {
  WetGrid grid;
  In<NodeEdges> edges;
  InOut<NodeStore> store;
  Out<NodeState> states;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    if (grid.soundings[node].is_wet()) {
      states[node] = edges[node].is_inside ? NodeState::inside : NodeState::surface;
      return;
    }
    Index wet_ways = 0;
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      const Index other = grid.nodes.next(node, way);
      const bool is_wet = grid.soundings[other].is_wet() && !grid.cuts.parts(node, way, other);
      wet_ways |= static_cast<Index>(is_wet) << way;
    }
    const bool is_air = grid.cuts.openings[node].room >= kLeastRoom;
    const NodeState moved = is_air ? NodeState::beside : NodeState::inside;
    states[node] = wet_ways == 0 ? NodeState::adrift : moved;
    if (wet_ways != 0) extend(node, wet_ways, is_air);
  }

  SPINDRIFT_KERNEL void extend(Index node, Index wet_ways, bool is_air) const {
    const float share = 0.5F / signed_value(count_bits(wet_ways));
    GridFlow mean = store[node].flow.side[0];
    for (Index left = wet_ways; left != 0; left &= left - 1) {
      const Index other = grid.nodes.next(node, lowest_bit(left));
      const GridFlow both = store[other].flow.side[0] + store[other].flow.side[1];
      // The pressure goes on falling, through 0 at the surface.
      const float wet = WetGrid::wet_share(grid.soundings[other].depth, grid.soundings[node].depth);
      const float beyond = is_air && grid.laplace.size == 0 ? 1 - 1 / wet : 1;
      mean = mean + share * GridFlow{Quad::of(1, 1, 1, beyond) * both.gain,
                                     Quad::of(1, 1, 1, 0) * both.carry};
    }
    // An edge that leads to a wet node has its own flow.
    GridFlow side[2] = {mean, mean};
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      if ((wet_ways >> way & 1U) != 0)
        side[way % 2] =
            side[way % 2].taking(way / 2, store[grid.nodes.next(node, way)].flow.side[1 - way % 2]);
    }
    store[node].flow.side[0] = side[0];
    store[node].flow.side[1] = side[1];
  }
};

}  // namespace spindrift
