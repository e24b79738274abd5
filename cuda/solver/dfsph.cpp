#include "solver/dfsph.hpp"

#include "backend/launch.hpp"
#include "solver/density_kernels.hpp"
#include "solver/force_kernels.hpp"
#include "solver/pressure_kernels.hpp"

namespace spindrift {
namespace {

// The share of the last step's pressure to start from. With all of it the water bounces.
constexpr double kWarmStart = 0.7;

// Water that a solid has crushed swells back by at most this fraction in the time that the driving
// speed takes to cross a spacing. Undoing it all in one step would give the water speeds that
// shorten the next step, which would raise them again.
constexpr float kMostRelief = 0.05F;

}  // namespace

Dfsph::Dfsph(Particles& particles)
    : backend_(particles.backend()), divergence_pressure_(particles.declare<float>("")) {}

double Dfsph::find_density(const StepContext& step) {
  const Index count = step.particles.count();
  alpha_.resize(count);
  compression_.resize(count);
  for_each_particle(backend_, "density", {count},
                    SumDensity{.neighbours = step.neighbours,
                               .position = step.particles.position,
                               .wall_share = step.walls.share,
                               .wall_gradient_and_rate = step.walls.gradient_and_rate,
                               .density = step.particles.density,
                               .alpha = alpha_,
                               .compression = compression_,
                               .kernel = step.kernel,
                               .rest_density = static_cast<float>(step.settings.fluid.density)});
  return mean_compression("density");
}

void Dfsph::apply_forces(const StepContext& step) {
  const Settings& settings = step.settings;
  const double dt = step.dt;
  const double damping_rate =
      settings.solver.damping * std::sqrt(glm::length(settings.gravity) / step.kernel.spacing);
  new_velocity_.resize(step.particles.count());
  for_each_particle(backend_, "forces", {step.particles.count()},
                    ApplyForces{.neighbours = step.neighbours,
                                .position = step.particles.position,
                                .velocity = step.particles.velocity,
                                .new_velocity = new_velocity_,
                                .kernel = step.kernel,
                                .gravity_dt = to_vec3f(dt * settings.gravity),
                                .viscosity_dt = static_cast<float>(dt * settings.fluid.viscosity),
                                .smoothing = static_cast<float>(dt * damping_rate)});
  step.particles.velocity.swap(new_velocity_);
}

SolveResult Dfsph::make_divergence_free(const StepContext& step) {
  return solve(step, {.label = "divergence",
                      .pressure = divergence_pressure_,
                      .most_relief = 0,
                      .tolerance = step.settings.solver.density_error});
}

SolveResult Dfsph::restore_density(const StepContext& step, double tolerance) {
  return solve(step,
               {.label = "pressure",
                .pressure = step.particles.pressure,
                .most_relief = kMostRelief * step.driving_speed * step.dt / step.kernel.spacing,
                .tolerance = tolerance});
}

SolveResult Dfsph::solve(const StepContext& step, const Goal& goal) {
  Particles& particles = step.particles;
  const ParticleSet all{particles.count()};
  const double rest_density = step.settings.fluid.density;
  last_change_.resize(particles.count());
  position_and_kappa_.resize(particles.count());
  new_velocity_.resize(particles.count());

  const WarmStart warm_start{.position = particles.position,
                             .pressure = goal.pressure,
                             .position_and_kappa = position_and_kappa_,
                             .last_change = last_change_,
                             .kappa_per_pascal = static_cast<float>(kWarmStart / rest_density)};
  const ApplyPressure apply{.neighbours = step.neighbours,
                            .position_and_kappa = position_and_kappa_,
                            .velocity = particles.velocity,
                            .wall_gradient_and_rate = step.walls.gradient_and_rate,
                            .new_velocity = new_velocity_,
                            .kernel = step.kernel,
                            .dt = step.dt};
  RelaxPressure relax{.neighbours = step.neighbours,
                      .position = particles.position,
                      .velocity = new_velocity_,
                      .wall_gradient_and_rate = step.walls.gradient_and_rate,
                      .density = particles.density,
                      .alpha = alpha_,
                      .position_and_kappa = position_and_kappa_,
                      .last_change = last_change_,
                      .pressure = goal.pressure,
                      .compression = compression_,
                      .kernel = step.kernel,
                      .rest_density = static_cast<float>(rest_density),
                      .most_relief = goal.most_relief,
                      .momentum = 0,
                      .dt = step.dt};

  for_each_particle(backend_, goal.label, all, warm_start);
  for_each_particle(backend_, goal.label, all, apply);
  SolveResult result{.converged = false};
  while (!result.converged && result.iterations < step.settings.solver.max_iterations) {
    const auto done = static_cast<float>(result.iterations++);
    relax.momentum = done / (done + 2);
    for_each_particle(backend_, goal.label, all, relax);
    for_each_particle(backend_, goal.label, all, apply);
    result.converged = mean_compression(goal.label) <= goal.tolerance;
  }
  particles.velocity.swap(new_velocity_);
  return result;
}

double Dfsph::mean_compression(Label label) {
  const Index count = compression_.size();
  return double{reduce(backend_, label, count, Sum{compression_})} / max(count, 1U);
}

}  // namespace spindrift
