#pragma once

#include "search/neighbours.hpp"
#include "solid/solids.hpp"
#include "solver/settings.hpp"

namespace spindrift {

// What every stage of a step reads.
struct StepContext {
  Particles& particles;
  NeighbourView neighbours;
  Buffer<Index>& pair_words;  // one for each entry of the lists, for one stage after another
  const WallTerms& walls;
  const Settings& settings;
  SmoothingKernel kernel;
  float dt;  // s
  // m/s: the greatest that gravity, surface tension, the solids and the initial velocities account
  // for. Unlike the water's own speed it cannot feed on itself.
  float driving_speed;

  Backend& backend() const { return particles.backend(); }
  ParticleSet all() const { return {particles.count()}; }
};

}  // namespace spindrift
