// Density and pressure, by one of three methods that share their kernels:
//
//   DFSPH   Bender and Koschier 2015, 2017. Two solves, on a linear prediction.
//   PCISPH  Solenthaler and Pajarola 2009. One solve, on densities at predicted positions.
//   WCSPH   Becker and Teschner 2007. No solve: pressure follows from a stiff equation of state.
#pragma once

#include "solver/pressure_kernels.hpp"
#include "solver/step_context.hpp"

namespace spindrift {

struct SolveResult {
  int iterations = 0;
  bool converged = true;
};

class Pressure {
 public:
  explicit Pressure(Particles& particles);

  // Returns the mean compression, measured from positions.
  double find_density(const StepContext& step);
  // Changes the velocities so that they compress nothing further. Only DFSPH does.
  SolveResult make_divergence_free(const StepContext& step);
  // Changes them so that the step is predicted to end with a mean compression within `tolerance`,
  // and sets the particles' pressure.
  SolveResult restore_density(const StepContext& step, double tolerance);

 private:
  struct Goal {
    Label label;
    Buffer<float>& pressure;
    double warm_start;  // the share of the last pressure to begin with
    float most_relief;
    double tolerance;
    int least_iterations = 1;
  };

  template <Prediction kPrediction>
  SolveResult solve(const StepContext& step, const Goal& goal);
  SolveResult follow_equation_of_state(const StepContext& step);
  void apply(const StepContext& step, Label label);
  double mean_compression(Label label);

  Backend& backend_;
  Buffer<float>& density_pressure_;     // Pa; attributes, for the warm starts
  Buffer<float>& divergence_pressure_;  // Pa
  Buffer<float> alpha_{backend_}, last_change_{backend_}, compression_{backend_};
  Buffer<Float4> position_and_kappa_{backend_}, new_velocity_{backend_};
};

}  // namespace spindrift
