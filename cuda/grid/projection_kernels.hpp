// The two solves of a step, by conjugate gradients with a multigrid preconditioner. The first finds
// the pressure. The second finds a shift of the particles, which changes no velocity, that evens
// out their density (after Kugelstadt et al. 2021).
#pragma once

#include "grid/equation_kernels.hpp"
#include "grid/multigrid_kernels.hpp"

namespace spindrift {

struct TurnSearch {
  In<float> smoothed;
  InOut<float> direction;
  float memory;  // 0 at the start, when `direction` is not read

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(direction, i,
          memory > 0 ? load(smoothed, i) + memory * load(direction, i) : load(smoothed, i));
  }
};

// Returns the direction times its image.
struct MapSearch {
  Equations level;
  In<float> direction;
  Out<float> image;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    const auto own = level.times(direction, i);
    store(image, i, own);
    return own * load(direction, i);
  }
};

struct AdvanceSearch {
  In<float> direction, image;
  InOut<float> x, residual;
  float distance;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(x, i, load(x, i) + distance * load(direction, i));
    store(residual, i, load(residual, i) - distance * load(image, i));
  }
};

// Starts a solve from 0.
struct BeginSearch {
  Equations level;
  In<float> given;
  Out<float> x;

  template <class Lanes>
  SPINDRIFT_KERNEL void operator()(Lanes i) const {
    store(level.given, i, level.if_active(i, load(given, i)));
    store(x, i, typename Lanes::Real(0.0F));
  }
};

struct SumUp {
  In<float> values;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    return load(values, i);
  }
};

// Where water would hang from a wall, air gets in between: the node's pressure is 0 from then on.
// Returns 1 for such a node.
struct ReleaseFromWalls {
  In<float> least;
  InOut<float> pressure, diagonal;

  SPINDRIFT_KERNEL Index operator()(Index node) const {
    if (pressure[node] >= least[node] || diagonal[node] == 0) return 0;
    pressure[node] = diagonal[node] = 0;
    return 1;
  }
};

// Sealed water has no surface to set its pressure by, and no air to let in. These three set it by
// the ceiling instead, so that the water rests on its floor and still touches its lid.
struct CountSurface {
  In<float> diagonal;
  In<NodeEdges> edges;

  SPINDRIFT_KERNEL Index operator()(Index node) const {
    return diagonal[node] > 0 && !edges[node].is_inside ? 1 : 0;
  }
};

// Returns how far a ceiling's node is under its least pressure, or with no pressures, 1 for it.
struct SumOverCeilings {
  In<float> least, diagonal, pressure;

  template <class Lanes>
  SPINDRIFT_KERNEL auto operator()(Lanes i) const {
    using Real = typename Lanes::Real;
    const Real own = load(least, i);
    return select(own > Real(-kHuge) && load(diagonal, i) > Real(0.0F),
                  pressure.size > 0 ? own - load(pressure, i) : Real(1.0F), Real(0.0F));
  }
};

struct RaisePressure {
  In<float> diagonal;
  InOut<float> pressure;
  float rise;

  SPINDRIFT_KERNEL void operator()(Index node) const {
    if (diagonal[node] > 0) pressure[node] += rise;
  }
};

struct ProjectionResult {
  int pressure_iterations = 0, volume_iterations = 0;
  bool converged = true;
  float crowding = 0;  // cells of water, over the room for it
};

struct Project {
  Multigrid multigrid;
  In<float> inflow, excess, crowding, least;  // see WriteEquations
  In<NodeEdges> edges;
  float suction;
  Out<float> pressure, shift;
  Out<float> direction;
  float tolerance;     // of the velocities that the pressure gives, as a share of them
  float usual_change;  // m/s: of those velocities, at the most
  int most_iterations;
  Out<ProjectionResult> result;

  // Each iteration takes some kinetic energy out of the error. What is left is estimated from how
  // fast those amounts fall.
  struct Progress {
    int iterations = 0;
    float taken = 0, last = kHuge, left = kHuge;

    SPINDRIFT_KERNEL void count(float energy) {
      const float ratio = clamp(energy / last, 0.1F, 0.9F);
      *this = {iterations + 1, taken + energy, energy, energy * ratio / (1 - ratio)};
    }
  };

  struct Goal {
    float tolerance;
    int most_iterations;
    float furthest = kHuge;  // that an iteration goes, in its own directions
  };

  // A violent impact does not excuse an error in the calm water beside it.
  SPINDRIFT_KERNEL bool is_within(float share, const Progress& progress) const {
    return progress.left <=
           square(share) *
               min(progress.taken, signed_value(multigrid.finest.count) * square(usual_change));
  }

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void operator()(Team& team) const {
    constexpr float kRough = 0.03F;  // enough to tell where the water pulls
    const Equations& level = multigrid.finest;
    const Multigrid::Shape shape = multigrid.build(team);

    Progress of_pressure;
    team.for_each_particle({level.count}, BeginSearch{level, inflow, pressure});
    search(team, shape, pressure, {max(kRough, tolerance), most_iterations}, of_pressure);
    const bool is_sealed = team.count(level.count, CountSurface{level.diagonal, edges}) == 0;
    if (!is_sealed &&
        team.count(level.count, ReleaseFromWalls{least, pressure, level.diagonal}) > 0) {
      // The coarser levels do not learn of it, which costs less in iterations than telling them.
      team.for_each_particle({level.count}, FindResidual{level, inflow, pressure, level.given});
      of_pressure.last = of_pressure.left = kHuge;
    }
    search(team, shape, pressure, {tolerance, most_iterations}, of_pressure);
    if (is_sealed) rest_against_ceilings(team);

    // The next step mends what this leaves. Water in a sealed pocket cannot be evened out, and a
    // search that went far after it would throw all the rest about.
    Progress of_shift;
    team.for_each_particle({level.count}, BeginSearch{level, excess, shift});
    search(team, shape, shift, {.tolerance = 0, .most_iterations = 2, .furthest = 2}, of_shift);
    team.post(result, ProjectionResult{of_pressure.iterations, of_shift.iterations,
                                       is_within(tolerance, of_pressure),
                                       team.sum({level.count}, SumUp{crowding})});
  }

  template <class Team>
  SPINDRIFT_PROGRAM_BODY void rest_against_ceilings(Team& team) const {
    const Equations& level = multigrid.finest;
    const float nodes = team.sum({level.count}, SumOverCeilings{least, level.diagonal, {}});
    const float lack = team.sum({level.count}, SumOverCeilings{least, level.diagonal, pressure});
    if (nodes > 0 && lack / nodes + suction > 0)
      team.for_each(level.count, RaisePressure{level.diagonal, pressure, lack / nodes + suction});
  }

  // The residual is the finest level's `given`.
  template <class Team>
  SPINDRIFT_PROGRAM_BODY void search(Team& team, const Multigrid::Shape& shape, InOut<float> x,
                                     const Goal& goal, Progress& progress) const {
    const Equations& level = multigrid.finest;
    const ParticleSet all{level.count};
    for (float last = 0;
         !is_within(goal.tolerance, progress) && progress.iterations < goal.most_iterations;) {
      const float product = multigrid.cycle(team, shape);
      if (!(product > 1e-30F)) {
        progress.left = 0;
        return;
      }
      team.for_each_particle(
          all, TurnSearch{level.x, direction, last > 0 ? min(product / last, goal.furthest) : 0});
      const float stiffness = team.sum(all, MapSearch{level, direction, level.spare});
      const float distance = stiffness > 0 ? min(product / stiffness, goal.furthest) : 0;
      team.for_each_particle(all, AdvanceSearch{direction, level.spare, x, level.given, distance});
      progress.count(distance * product);
      last = product;
    }
  }
};

}  // namespace spindrift
