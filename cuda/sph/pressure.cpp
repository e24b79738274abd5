#include "sph/pressure.hpp"

#include "backend/launch.hpp"
#include "base/extremes.hpp"
#include "sph/density_kernels.hpp"
#include "sph/scales.hpp"

namespace spindrift {
namespace {

using Content = PairWords::Content;

// With all of the last step's pressure, the water bounces.
constexpr float kWarmStart = 0.7F;

// Water that a solid has crushed swells back by at most this fraction in the time that the driving
// speed takes to cross a spacing. Undoing it all in one step would give the water speeds that
// shorten the next step, which would raise them again.
constexpr float kMostRelief = 0.05F;

// Where surface tension far outweighs gravity, slow water is left plain. The corrected force would
// ripple a drop and push it along, and let the first layer run out from under one that wets.
Settling settling_of(const StepContext& step) {
  const double speed = ripple_speed(step.settings, step.kernel.spacing);
  return {static_cast<float>(1 / square(Settling::kSpeed * speed)),
          capillarity(step.settings, step.kernel.spacing)};
}

}  // namespace

Pressure::Pressure(Particles& particles)
    : backend_(particles.backend()),
      density_pressure_(particles.declare<float>("", "density_pressure")) {}

void Pressure::find_density(const StepContext& step) {
  const Index count = step.particles.count();
  new_velocity_.resize(count);
  facing_.resize(count);
  // A quarter of a layer's weight, so that water with no pressure has an even mean.
  const double least_load =
      step.settings.rest_density() * square(ripple_speed(step.settings, step.kernel.spacing)) / 4;
  const SumDensity density{.neighbours = step.neighbours,
                           .position = step.particles.position,
                           .wall_share = step.walls.share,
                           .wall_gradient_and_rate = step.walls.gradient_and_rate,
                           .wall_moment = correction_,
                           .pressure = step.particles.pressure,
                           .density = step.particles.density,
                           .facing = facing_,
                           .moment_and_load = new_velocity_,  // which is free for now
                           .pair_weights = step.pair_words.overwrite(Content::weights),
                           .kernel = step.kernel,
                           .rest_density = step.rest_density(),
                           .least_load = static_cast<float>(least_load),
                           .materials = step.materials()};
  run_program(backend_, "density", count,
              MeasureCompression<SumDensity>{step.all(), density, total_compression_});
}

void Pressure::correct_gradients(const StepContext& step, const Friction& friction) {
  for (auto* buffer : {&alpha_, &bias_, &wall_scale_, &last_change_})
    buffer->resize(step.particles.count());
  const double strength = step.settings.solver.is_on_grid()
                              ? 0
                              : step.dt * filter_rate(step.settings, step.kernel.spacing);
  for_each_particle(backend_, "correction", step.all(),
                    SmoothCorrection{.neighbours = step.neighbours,
                                     .pair_weights = step.pair_words.read(Content::weights),
                                     .velocity = step.particles.velocity,
                                     .moment_and_load = new_velocity_,
                                     .wall_share = step.walls.share,
                                     .correction = correction_,
                                     .wall_scale = wall_scale_,
                                     .materials = step.materials(),
                                     .settling = settling_of(step),
                                     .strength = static_cast<float>(strength),
                                     .crushed = static_cast<float>(
                                         10 * std::max(step.settings.solver.density_error, 1e-3))});
  // PCISPH's one delta is for one mass. With several, each particle has its own, no larger.
  const bool is_pcisph = step.settings.solver.method == SolverMethod::pcisph;
  for_each_particle(
      backend_, "gradients", step.all(),
      CorrectGradients{.friction = friction,
                       .velocity = step.particles.velocity,
                       .correction = correction_,
                       .wall_gradient_and_rate = step.walls.gradient_and_rate,
                       .wall_scale = wall_scale_,
                       .pair_words = step.pair_words.replace(Content::weights, Content::gradients),
                       .alpha = alpha_,
                       .bias = bias_,
                       .new_velocity = new_velocity_,
                       .code = GradientCode(step.kernel),
                       .least_share = is_pcisph ? 1 : 0.1F});
  step.particles.velocity.swap(new_velocity_);
}

void Pressure::measure_error(const StepContext& step) {
  counted_ = max(step.particles.count() - step.driven(), 1U);
  if (step.relative_density().density_offset.size == 0) return;  // then the sum has measured it
  run_program(backend_, "density", step.particles.count(),
              MeasureCompression<SumCompression>{
                  step.all(), {step.relative_density()}, total_compression_});
}

void Pressure::make_divergence_free(const StepContext& step) {
  if (step.settings.solver.method != SolverMethod::dfsph) return;
  solve<Prediction::linear>(step, {.label = "divergence",
                                   .pressure = step.particles.pressure,
                                   .result = divergence_result_,
                                   .warm_start = 0,
                                   .most_relief = 0,
                                   .bias = {},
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
                                            .bias = bias_,
                                            .tolerance = tolerance,
                                            .speed_limit = speed_limit,
                                            .least_iterations = 3});
  }
  solve<Prediction::linear>(step, {.label = "pressure",
                                   .pressure = density_pressure_,
                                   .result = density_result_,
                                   .warm_start = kWarmStart,
                                   .most_relief = relief,
                                   .bias = bias_,
                                   .tolerance = tolerance,
                                   .speed_limit = speed_limit,
                                   .sum_up = {density_pressure_, step.particles.pressure}});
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
                            .densities = step.relative_density(),
                            .alpha = kPrediction == Prediction::linear || step.materials().vary()
                                         ? alpha_
                                         : In<float>(),
                            .bias = goal.bias,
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
                       std::sqrt(Extremes(step.settings).lightest / step.settings.rest_density());
  for_each_particle(backend_, "pressure", step.all(),
                    EquationOfState{.flow = flow_of(step, step.particles.velocity),
                                    .densities = step.relative_density(),
                                    .pressure = step.particles.pressure,
                                    .speed_of_sound = static_cast<float>(sound),
                                    .dt = step.dt});
  for_each_particle(backend_, "pressure", step.all(), push_by(step, step.particles.pressure));
  step.particles.velocity.swap(new_velocity_);
}

Flow Pressure::flow_of(const StepContext& step, const Buffer<Float4>& velocity) const {
  return {.neighbours = step.neighbours,
          .gradient = step.gradients(),
          .position = step.particles.position,
          .velocity = velocity,
          .wall_share = step.walls.share,
          .wall_scale = wall_scale_,
          .wall_gradient_and_rate = step.walls.gradient_and_rate,
          .kernel = step.kernel};
}

ApplyPressure Pressure::push_by(const StepContext& step, const Buffer<float>& pressure) {
  return {.neighbours = step.neighbours,
          .gradient = step.gradients(),
          .pressure = pressure,
          .velocity = step.particles.velocity,
          .wall_gradient_and_rate = step.walls.gradient_and_rate,
          .wall_scale = wall_scale_,
          .new_velocity = new_velocity_,
          .dt_per_density = step.dt / step.rest_density(),
          .materials = step.materials(),
          .mobility = step.mobility()};
}

}  // namespace spindrift
