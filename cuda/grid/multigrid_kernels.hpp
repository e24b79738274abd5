// A multigrid V-cycle (after McAdams, Sifakis and Teran 2010), whose coarser levels are made by
// joining cubes of eight nodes (Shao, Huang and Michels 2022).
#pragma once

#include "base/lanes.hpp"
#include "grid/nodes.hpp"
#include "particles/particle_kernels.hpp"

namespace spindrift {

// One level's equations: diagonal × x - Σ weight × the linked x = given. A node whose diagonal is 0
// takes no part, and its x is 0.
struct Equations {
  Index count;
  InOut<CellKey> keys;
  ByWay<Index> links;
  ByWay<float> weights;
  InOut<float> diagonal, given;
  InOut<float> x, spare;
  InOut<Index> parent;    // on the next coarser level
  InOut<Index> children;  // eight each, on the next finer one

  // The nodes from `first` on, where several levels share their buffers.
  SPINDRIFT_KERNEL Equations part(Index first, Index nodes) const {
    const auto cut = [&](auto span) { return span.part(first, first + nodes); };
    return {nodes,
            cut(keys),
            links.from(first),
            weights.from(first),
            cut(diagonal),
            cut(given),
            cut(x),
            cut(spare),
            cut(parent),
            children.part(8 * first, 8 * (first + nodes))};
  }

  template <class Lanes, class Real>
  SPINDRIFT_KERNEL Real if_active(Lanes i, Real value) const {
    return select(load(diagonal, i) > Real(0.0F), value, Real(0.0F));
  }

  template <class Lanes>
  SPINDRIFT_KERNEL auto times(In<float> values, Lanes i) const {
    using Real = typename Lanes::Real;
    if (!any(load(diagonal, i) > Real(0.0F))) return Real(0.0F);
    Real sum = load(diagonal, i) * load(values, i);
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way)
      sum -= load(weights[way], i) * load(values, linked(links[way], i));
    return if_active(i, sum);
  }

  // What a Jacobi sweep adds for this residual.
  template <class Lanes, class Real>
  SPINDRIFT_KERNEL Real step_for(Lanes i, Real residual) const {
    return if_active(i, residual / max(load(diagonal, i), Real(1e-20F)));
  }
};

// One sweep of damped Jacobi. Returns what is given times the result.
struct Relax {
  Equations level;
  In<float> from;
  Out<float> to;
  float damping;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    const auto given = load(level.given, i);
    const auto next = load(from, i) + damping * level.step_for(i, given - level.times(from, i));
    store(to, i, next);
    return given * next;
  }
};

struct FindResidual {
  Equations level;
  In<float> given, values;
  Out<float> residual;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(residual, i, level.if_active(i, load(given, i)) - level.times(values, i));
  }
};

// The first sweep, from 0.
struct BeginRelaxing {
  Equations level;
  float damping;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(level.spare, i, damping * level.step_for(i, load(level.given, i)));
  }
};

struct Restrict {
  In<float> residual;
  In<Index> children;
  Out<float> given;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    float sum = 0;
    SPINDRIFT_UNROLLED
    for (Index c = 0; c < 8; ++c) sum += residual[children[8 * node + c]];
    given[node] = sum;
  }
};

// A level whose nodes are cubes of one value is twice as stiff as a smooth one, so what it finds is
// nearly doubled.
struct Prolong {
  Equations level;
  In<float> coarse;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    constexpr float kGain = 1.8F;
    const auto found = kGain * load(coarse, linked(level.parent, i));
    store(level.x, i, load(level.x, i) + level.if_active(i, found));
  }
};

// The nodes of a cube find one another through a hash table. Whichever comes first leads the cube,
// and gives it the next number. So the numbers depend on timing, but no result depends on them.
struct Cubes {
  static constexpr Index kFree = ~Index{0};

  Equations fine, coarse;  // the second has all the room that is left
  Index shift;             // of the bit in each field of a key that tells a cube's nodes apart
  InOut<Index> leaders;    // by slot; one for each fine node
  InOut<Index> numbers;    // by leader
  InOut<Index> taken;

  SPINDRIFT_KERNEL CellKey cube_of(Index node) const {
    return fine.keys[node] & ~((kNextX + kNextY + kNextZ) << shift);
  }
};

struct ClearCubes {
  Cubes cubes;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    cubes.leaders[node] = Cubes::kFree;
    if (node == 0) cubes.taken[0] = 0;
  }
};

// Returns 1 for a leader.
struct FindLeaders {
  Cubes cubes;

  SPINDRIFT_KERNEL Index operator()(Index node) const {
    const auto& [fine, coarse, shift, leaders, numbers, taken] = cubes;
    if (fine.diagonal[node] == 0) return 0;
    const CellKey cube = cubes.cube_of(node);
    auto slot = static_cast<Index>(std::uint64_t{hash_of(cube)} * fine.count >> 32U);
    Index leader = occupy(leaders[slot], Cubes::kFree, node);
    while (cubes.cube_of(leader) != cube) {
      slot = slot + 1 < fine.count ? slot + 1 : 0;
      leader = occupy(leaders[slot], Cubes::kFree, node);
    }
    fine.parent[node] = leader;
    if (leader != node) return 0;
    const Index number = numbers[node] = claim(taken[0], 1);
    if (number >= coarse.count) return 1;
    coarse.keys[number] = cube;
    for (Index c = 0; c < 8; ++c) coarse.children[8 * number + c] = fine.count - 1;
    return 1;
  }
};

struct JoinCubes {
  Cubes cubes;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    Index& parent = cubes.fine.parent[node];
    const bool is_active = cubes.fine.diagonal[node] > 0;
    parent = is_active ? cubes.numbers[parent] : 0;
    const CellKey bits = (cubes.fine.keys[node] - cubes.cube_of(node)) >> cubes.shift;
    const auto corner =
        static_cast<Index>(bits / kNextX + 2 * (bits / kNextY & 1U) + 4 * (bits & 1U));
    if (is_active) cubes.coarse.children[8 * parent + corner] = node;
  }
};

// A cube's equation is the sum of its nodes', with one x for them all.
struct SumEquations {
  Equations fine, coarse;
  Index cubes;  // the rest of the coarse nodes are padding

  SPINDRIFT_KERNEL void operator()(Index node) const {
    float diagonal = 0;
    float weights[kWays] = {};
    Index links[kWays] = {node, node, node, node, node, node};
    SPINDRIFT_UNROLLED
    for (Index c = 0; c < 8; ++c) {
      if (node >= cubes) coarse.children[8 * node + c] = fine.count - 1;
      const Index child = coarse.children[8 * node + c];
      if (fine.diagonal[child] == 0) continue;
      diagonal += fine.diagonal[child];
      SPINDRIFT_UNROLLED
      for (Index way = 0; way < kWays; ++way) {
        const Index other = fine.links[way][child];
        const float weight = fine.weights[way][child];
        if (weight == 0 || fine.diagonal[other] == 0) continue;
        if (fine.parent[other] == node) {
          diagonal -= weight;
        } else {
          weights[way] += weight;
          links[way] = fine.parent[other];
        }
      }
    }
    if (node >= cubes) coarse.keys[node] = kNoCell;
    coarse.diagonal[node] = positive_part(diagonal);
    SPINDRIFT_UNROLLED
    for (Index way = 0; way < kWays; ++way) {
      coarse.weights[way][node] = weights[way];
      coarse.links[way][node] = links[way];
    }
  }
};

// All the levels, for a program to run.
struct Multigrid {
  static constexpr Index kMostLevels = 10;
  static constexpr Index kFewestNodes = 16;  // which sweeps alone can solve

  Equations finest, pool;  // the second holds the coarser levels, end to end
  InOut<Index> leaders, numbers, taken;

  struct Shape {
    Index levels = 1;
    Index first[kMostLevels] = {}, nodes[kMostLevels] = {};  // in the pool, and without padding
  };

  SPINDRIFT_KERNEL Equations level(const Shape& shape, Index depth) const {
    return depth == 0 ? finest : pool.part(shape.first[depth], padded(shape.nodes[depth]));
  }

  // It stops early if the pool is full, which only water in many small pieces can make it.
  template <class Team>
  SPINDRIFT_PROGRAM_BODY Shape build(Team& team) const {
    Shape shape;
    for (Index used = 0; shape.levels < kMostLevels; ++shape.levels) {
      const Equations fine = level(shape, shape.levels - 1);
      if (fine.count <= 2 * kFewestNodes) break;
      const Cubes cubes{
          fine, pool.part(used, pool.count - used), shape.levels - 1, leaders, numbers, taken};
      team.for_each(fine.count, ClearCubes{cubes});
      const Index count = team.count(fine.count, FindLeaders{cubes});
      if (used + padded(count) > pool.count || padded(count) >= fine.count) break;
      team.for_each(fine.count, JoinCubes{cubes}, 2);
      shape.first[shape.levels] = used;
      shape.nodes[shape.levels] = count;
      team.for_each(padded(count), SumEquations{fine, level(shape, shape.levels), count}, 16);
      used += padded(count);
    }
    return shape;
  }

  // From the finest level's `given` to its `x`. Returns their product. The sweeps on the way up
  // mirror those on the way down, so that the whole is symmetric, as conjugate gradients need.
  template <class Team>
  SPINDRIFT_PROGRAM_BODY float cycle(Team& team, const Shape& shape) const {
    // The inverse roots of Chebyshev's quadratic, over the errors that a coarser level cannot see.
    constexpr float kFirst = 0.57F;
    constexpr float kSecond = 1.6F;
    for (Index depth = 0; depth < shape.levels; ++depth) {
      const Equations own = level(shape, depth);
      team.for_each_particle({own.count}, BeginRelaxing{own, kFirst});
      team.for_each_particle({own.count}, Relax{own, own.spare, own.x, kSecond});
      if (depth + 1 == shape.levels) break;
      const Equations coarse = level(shape, depth + 1);
      team.for_each_particle({own.count}, FindResidual{own, own.given, own.x, own.spare});
      team.for_each(coarse.count, Restrict{own.spare, coarse.children, coarse.given}, 2);
    }
    float product = 0;
    for (Index depth = shape.levels; depth-- > 0;) {
      const Equations own = level(shape, depth);
      if (depth + 1 < shape.levels)
        team.for_each_particle({own.count}, Prolong{own, level(shape, depth + 1).x});
      team.for_each_particle({own.count}, Relax{own, own.x, own.spare, kSecond});
      product = team.sum({own.count}, Relax{own, own.spare, own.x, kFirst});
    }
    return product;
  }
};

}  // namespace spindrift
