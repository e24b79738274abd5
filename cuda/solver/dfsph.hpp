// Divergence-free SPH (Bender and Koschier 2015, 2017).
#pragma once

#include "search/neighbours.hpp"
#include "solid/solids.hpp"
#include "solver/settings.hpp"

namespace spindrift {

// What every stage of a step reads.
struct StepContext {
  Particles& particles;
  NeighbourView neighbours;
  const WallTerms& walls;
  const Settings& settings;
  SmoothingKernel kernel;
  float dt;  // s
  // m/s: the greatest that gravity, the solids and the initial velocities account for. Unlike the
  // water's own speed it cannot feed on itself.
  float driving_speed;
};

struct SolveResult {
  int iterations = 0;
  bool converged = true;
};

class Dfsph {
 public:
  explicit Dfsph(Particles& particles);

  // Returns the mean compression, measured from positions.
  double find_density(const StepContext& step);
  void apply_forces(const StepContext& step);

  // Each changes the velocities by pressure.
  // So that they compress nothing further:
  SolveResult make_divergence_free(const StepContext& step);
  // So that the step is predicted to end with a mean compression within `tolerance`:
  SolveResult restore_density(const StepContext& step, double tolerance);

 private:
  struct Goal {
    Label label;
    Buffer<float>& pressure;
    float most_relief;
    double tolerance;
  };

  SolveResult solve(const StepContext& step, const Goal& goal);
  double mean_compression(Label label);

  Backend& backend_;
  Buffer<float>& divergence_pressure_;  // Pa; an attribute, for the warm start
  Buffer<float> alpha_{backend_}, last_change_{backend_}, compression_{backend_};
  Buffer<Float4> position_and_kappa_{backend_}, new_velocity_{backend_};
};

}  // namespace spindrift
