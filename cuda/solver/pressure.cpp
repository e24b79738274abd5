#include "solver/pressure.hpp"

#include "backend/launch.hpp"
#include "mixture/extremes.hpp"
#include "solver/density_kernels.hpp"
#include "solver/time_step.hpp"

namespace spindrift {
namespace {

// With all of the last step's pressure, the water bounces.
constexpr float kWarmStart = 0.7F;

// Water that a solid has crushed swells back by at most this fraction in the time that the driving
// speed takes to cross a spacing. Undoing it all in one step would give the water speeds that
// shorten the next step, which would raise them again.
constexpr float kMostRelief = 0.05F;

}  // namespace

Pressure::Pressure(Particles& particles)
    : backend_(particles.backend()),
      density_pressure_(particles.declare<float>("", "density_pressure")),
      divergence_pressure_(particles.declare<float>("", "divergence_pressure")) {}

void Pressure::find_density(const StepContext& step) {
  const Index count = step.particles.count();
  for (auto* buffer : {&alpha_, &last_change_}) buffer->resize(count);
  new_velocity_.resize(count);
  facing_.resize(count);
  // PCISPH's one delta is for one mass. With several, each particle has its own, no larger.
  const bool is_pcisph = step.settings.solver.method == SolverMethod::pcisph;
  const SumDensity density{.neighbours = step.neighbours,
                           .position = step.particles.position,
                           .wall_share = step.walls.share,
                           .wall_gradient_and_rate = step.walls.gradient_and_rate,
                           .density = step.particles.density,
                           .alpha = alpha_,
                           .gradients = step.pair_words,
                           .facing = facing_,
                           .code = GradientCode(step.kernel),
                           .kernel = step.kernel,
                           .rest_density = step.rest_density(),
                           .materials = step.materials(),
                           .least_share = is_pcisph ? 1 : 0.1F};
  run_program(backend_, "density", count,
              MeasureCompression<SumDensity>{step.all(), density, total_compression_});
}

void Pressure::measure_error(const StepContext& step) {
  counted_ = max(step.particles.count() - step.driven(), 1U);
  if (step.fullness().excused.size == 0) return;  // then the sum has measured it
  run_program(
      backend_, "density", step.particles.count(),
      MeasureCompression<SumCompression>{step.all(), {step.fullness()}, total_compression_});
}

void Pressure::make_divergence_free(const StepContext& step) {
  if (step.settings.solver.method != SolverMethod::dfsph) return;
  solve<Prediction::linear>(step, {.label = "divergence",
                                   .pressure = divergence_pressure_,
                                   .result = divergence_result_,
                                   .warm_start = kWarmStart,
                                   .most_relief = 0,
                                   .tolerance = step.settings.solver.density_error});
}

void Pressure::restore_density(const StepContext& step, double tolerance, float speed_limit) {
  const SolverMethod method = step.settings.solver.method;
  if (method == SolverMethod::wcsph) return follow_equation_of_state(step);
  const float relief = kMostRelief * step.driving_speed * step.dt / step.kernel.spacing;
  if (method == SolverMethod::pcisph) {
    return solve<Prediction::summed>(step, {.label = "pressure",
                                            .pressure = step.particles.pressure,
                                            .result = density_result_,
                                            .warm_start = 0,
                                            .most_relief = relief,
                                            .tolerance = tolerance,
                                            .speed_limit = speed_limit,
                                            .least_iterations = 3});
  }
  solve<Prediction::linear>(
      step, {.label = "pressure",
             .pressure = density_pressure_,
             .result = density_result_,
             .warm_start = kWarmStart,
             .most_relief = relief,
             .tolerance = tolerance,
             .speed_limit = speed_limit,
             .sum_up = {density_pressure_, divergence_pressure_, step.particles.pressure}});
}

PressureReport Pressure::report(SolverMethod method) const {
  return {double{total_compression_.read()} / counted_,
          method == SolverMethod::dfsph ? divergence_result_.read() : SolveResult{},
          method == SolverMethod::wcsph ? SolveResult{.iterations = 1} : density_result_.read()};
}

template <Prediction kPrediction>
void Pressure::solve(const StepContext& step, const Goal& goal) {
  const Index count = step.particles.count();
  const Index width = backend_.group_size();
  const double calm_share =
      static_cast<double>(step.calm().group_count(width)) / max(divide_up(count, width), 1U);
  run_program(backend_, goal.label, count,
              SolvePressure<kPrediction>{
                  .particles = step.all(),
                  .busy = step.busy(),
                  .calm = step.calm(),
                  .apply = push_by(step, goal.pressure),
                  .relax = {.flow = flow_of(step, new_velocity_),
                            .full = step.fullness(),
                            .alpha = kPrediction == Prediction::linear || step.materials().vary()
                                         ? alpha_
                                         : In<float>(),
                            .pressure = goal.pressure,
                            .last_change = last_change_,
                            .most_relief = goal.most_relief,
                            .dt = step.dt},
                  .on_failure = {new_velocity_, goal.speed_limit},
                  .sum_up = goal.sum_up,
                  .warm_start = goal.warm_start,
                  .total_compression = static_cast<float>(goal.tolerance * counted_),
                  .calm_share = static_cast<float>(calm_share),
                  .least_iterations = goal.least_iterations,
                  .most_iterations = step.settings.solver.max_iterations,
                  .result = goal.result});
  step.particles.velocity.swap(new_velocity_);
}

void Pressure::follow_equation_of_state(const StepContext& step) {
  // All fluids are equally stiff, so sound is fastest in the lightest.
  const double sound = speed_of_sound(step.settings, step.driving_speed) *
                       std::sqrt(Extremes(step.settings).lightest / step.settings.fluid.density);
  for_each_particle(backend_, "pressure", step.all(),
                    EquationOfState{.flow = flow_of(step, step.particles.velocity),
                                    .full = step.fullness(),
                                    .pressure = step.particles.pressure,
                                    .speed_of_sound = static_cast<float>(sound),
                                    .dt = step.dt});
  for_each_particle(backend_, "pressure", step.all(), push_by(step, step.particles.pressure));
  step.particles.velocity.swap(new_velocity_);
}

Flow Pressure::flow_of(const StepContext& step, const Buffer<Float4>& velocity) {
  return {.neighbours = step.neighbours,
          .gradient = step.gradients(),
          .position = step.particles.position,
          .velocity = velocity,
          .wall_share = step.walls.share,
          .wall_gradient_and_rate = step.walls.gradient_and_rate,
          .kernel = step.kernel};
}

ApplyPressure Pressure::push_by(const StepContext& step, const Buffer<float>& pressure) {
  return {.neighbours = step.neighbours,
          .gradient = step.gradients(),
          .pressure = pressure,
          .velocity = step.particles.velocity,
          .wall_gradient_and_rate = step.walls.gradient_and_rate,
          .new_velocity = new_velocity_,
          .dt_per_density = step.dt / step.rest_density(),
          .materials = step.materials()};
}

}  // namespace spindrift
