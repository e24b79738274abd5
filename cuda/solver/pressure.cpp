#include "solver/pressure.hpp"

#include "backend/launch.hpp"
#include "solver/density_kernels.hpp"
#include "solver/time_step.hpp"

namespace spindrift {
namespace {

// With all of the last step's pressure, the water bounces.
constexpr double kWarmStart = 0.7;

// Water that a solid has crushed swells back by at most this fraction in the time that the driving
// speed takes to cross a spacing. Undoing it all in one step would give the water speeds that
// shorten the next step, which would raise them again.
constexpr float kMostRelief = 0.05F;

Flow flow_of(const StepContext& step, const Buffer<Float4>& velocity) {
  return {.neighbours = step.neighbours,
          .position = step.particles.position,
          .velocity = velocity,
          .wall_share = step.walls.share,
          .wall_gradient_and_rate = step.walls.gradient_and_rate,
          .kernel = step.kernel};
}

float rest_density_of(const StepContext& step) {
  return static_cast<float>(step.settings.fluid.density);
}

}  // namespace

Pressure::Pressure(Particles& particles)
    : backend_(particles.backend()),
      density_pressure_(particles.declare<float>("")),
      divergence_pressure_(particles.declare<float>("")) {}

double Pressure::find_density(const StepContext& step) {
  for (auto* buffer : {&alpha_, &last_change_, &compression_})
    buffer->resize(step.particles.count());
  for (auto* buffer : {&position_and_kappa_, &new_velocity_})
    buffer->resize(step.particles.count());
  for_each_particle(backend_, "density", step.all(),
                    SumDensity{.neighbours = step.neighbours,
                               .position = step.particles.position,
                               .wall_share = step.walls.share,
                               .wall_gradient_and_rate = step.walls.gradient_and_rate,
                               .density = step.particles.density,
                               .alpha = alpha_,
                               .compression = compression_,
                               .kernel = step.kernel,
                               .rest_density = rest_density_of(step)});
  return mean_compression("density");
}

SolveResult Pressure::make_divergence_free(const StepContext& step) {
  if (step.settings.solver.method != SolverMethod::dfsph) return {};
  return solve<Prediction::linear>(step, {.label = "divergence",
                                          .pressure = divergence_pressure_,
                                          .warm_start = kWarmStart,
                                          .most_relief = 0,
                                          .tolerance = step.settings.solver.density_error});
}

SolveResult Pressure::restore_density(const StepContext& step, double tolerance) {
  const SolverMethod method = step.settings.solver.method;
  if (method == SolverMethod::wcsph) return follow_equation_of_state(step);
  const float relief = kMostRelief * step.driving_speed * step.dt / step.kernel.spacing;
  if (method == SolverMethod::pcisph) {
    return solve<Prediction::summed>(step, {.label = "pressure",
                                            .pressure = step.particles.pressure,
                                            .warm_start = 0,
                                            .most_relief = relief,
                                            .tolerance = tolerance,
                                            .least_iterations = 3});
  }
  const SolveResult result = solve<Prediction::linear>(step, {.label = "pressure",
                                                              .pressure = density_pressure_,
                                                              .warm_start = kWarmStart,
                                                              .most_relief = relief,
                                                              .tolerance = tolerance});
  for_each_particle(backend_, "pressure", step.all(),
                    AddPressures{density_pressure_, divergence_pressure_, step.particles.pressure});
  return result;
}

template <Prediction kPrediction>
SolveResult Pressure::solve(const StepContext& step, const Goal& goal) {
  Particles& particles = step.particles;
  for_each_particle(
      backend_, goal.label, step.all(),
      WarmStart{.position = particles.position,
                .pressure = goal.pressure,
                .position_and_kappa = position_and_kappa_,
                .last_change = last_change_,
                .kappa_per_pascal = static_cast<float>(goal.warm_start) / rest_density_of(step)});
  if (goal.warm_start > 0) apply(step, goal.label);

  SolveResult result{.converged = false};
  while (!result.converged && result.iterations < step.settings.solver.max_iterations) {
    const auto done = static_cast<float>(result.iterations++);
    const bool has_pressure = goal.warm_start > 0 || done > 0;
    for_each_particle(backend_, goal.label, step.all(),
                      RelaxPressure<kPrediction>{
                          .flow = flow_of(step, has_pressure ? new_velocity_ : particles.velocity),
                          .density = particles.density,
                          .alpha = alpha_,
                          .position_and_kappa = position_and_kappa_,
                          .last_change = last_change_,
                          .pressure = goal.pressure,
                          .compression = compression_,
                          .rest_density = rest_density_of(step),
                          .most_relief = goal.most_relief,
                          .momentum = done / (done + 2),
                          .dt = step.dt});
    apply(step, goal.label);
    result.converged = result.iterations >= goal.least_iterations &&
                       mean_compression(goal.label) <= goal.tolerance;
  }
  particles.velocity.swap(new_velocity_);
  return result;
}

SolveResult Pressure::follow_equation_of_state(const StepContext& step) {
  const double sound = speed_of_sound(step.settings, step.driving_speed);
  for_each_particle(backend_, "pressure", step.all(),
                    EquationOfState{.flow = flow_of(step, step.particles.velocity),
                                    .density = step.particles.density,
                                    .position_and_kappa = position_and_kappa_,
                                    .pressure = step.particles.pressure,
                                    .rest_density = rest_density_of(step),
                                    .speed_of_sound = static_cast<float>(sound),
                                    .dt = step.dt});
  apply(step, "pressure");
  step.particles.velocity.swap(new_velocity_);
  return {.iterations = 1};
}

void Pressure::apply(const StepContext& step, Label label) {
  for_each_particle(backend_, label, step.all(),
                    ApplyPressure{.neighbours = step.neighbours,
                                  .position_and_kappa = position_and_kappa_,
                                  .velocity = step.particles.velocity,
                                  .wall_gradient_and_rate = step.walls.gradient_and_rate,
                                  .new_velocity = new_velocity_,
                                  .kernel = step.kernel,
                                  .dt = step.dt});
}

double Pressure::mean_compression(Label label) {
  const Index count = compression_.size();
  return double{reduce(backend_, label, count, Sum{compression_})} / max(count, 1U);
}

}  // namespace spindrift
