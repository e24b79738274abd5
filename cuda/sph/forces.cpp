#include "sph/forces.hpp"

#include "backend/launch.hpp"
#include "base/extremes.hpp"
#include "particles/particle_kernels.hpp"
#include "sph/force_kernels.hpp"
#include "sph/interface_kernels.hpp"
#include "sph/scales.hpp"
#include "sph/surface_tension_kernels.hpp"
#include "sph/thread_kernels.hpp"
#include "sph/vorticity_kernels.hpp"

namespace spindrift {
namespace {

constexpr double kMostDiffusion = 0.05;  // viscosity × time / spacing^2, for an explicit step
constexpr double kNegligible = 0.01;     // of the viscosity that the spacing itself gives

// Surface tension does a little work, which would slowly pump up a drop's oscillation. Where it
// rules, this share of the spacing's own viscosity takes that away again.
constexpr double kLeastInDrops = 0.1;

Friction friction_of(const StepContext& step, float dt) {
  return {.neighbours = step.neighbours,
          .position = step.particles.position,
          .wall_pull_and_grip = step.walls.pull_and_grip,
          .kernel = step.kernel,
          .materials = step.materials(),
          .dt = dt};
}

bool is_explicit(const StepContext& step) {
  // Beside heavier ones a particle feels up to twice its own.
  const double viscosity = (step.materials().vary() ? 2 : 1) * Extremes(step.settings).viscosity;
  return viscosity * step.dt <= kMostDiffusion * square(step.kernel.spacing);
}

// The step, in the time in which a particle moves among its neighbours.
double step_in_particle_times(const StepContext& step) {
  return step.dt / particle_time(step.settings, step.kernel.spacing);
}

}  // namespace

Friction Forces::explicit_friction(const StepContext& step) {
  const double own = own_viscosity(step.settings, step.kernel.spacing);
  const double least = kLeastInDrops * capillarity(step.settings, step.kernel.spacing) * own;
  const bool matters = std::max(Extremes(step.settings).viscosity, least) > kNegligible * own;
  Friction friction = friction_of(step, matters && is_explicit(step) ? step.dt : 0);
  friction.least_viscosity = static_cast<float>(least);
  return friction;
}

Friction Forces::no_friction(const StepContext& step) {
  return friction_of(step, 0);
}

bool Forces::is_viscous_on_grid(const Settings& settings, double spacing) {
  return Extremes(settings).viscosity > 10 * kNegligible * own_viscosity(settings, spacing) &&
         Extremes(settings).viscosity > 2 * FluidSettings().viscosity;
}

bool Forces::has_pulls(const Settings& settings) {
  return Extremes(settings).interface_tension > 0 || settings.solver.vorticity > 0;
}

void Forces::pull(const StepContext& step, const std::optional<Solid>& hand) {
  const Extremes most(step.settings);
  if (most.surface_tension > 0 && !step.settings.solver.is_on_grid()) pull_surface(step);
  if (most.interface_tension > 0) pull_interfaces(step);
  if (step.settings.solver.vorticity > 0) restore_vorticity(step);
  if (hand) stir(step, *hand);
}

void Forces::thicken(const StepContext& step) {
  solve_viscosity(step);
  hold_threads(step);
}

void Forces::apply(const StepContext& step, const std::optional<Solid>& hand) {
  const Settings& settings = step.settings;
  pull(step, hand);
  for_each_particle(backend_, "forces", step.all(),
                    AddWallFrictionAndGravity{friction_of(step, is_explicit(step) ? step.dt : 0),
                                              step.particles.velocity,
                                              to_vec3f(double{step.dt} * settings.gravity)});
  if (!is_explicit(step) && !step.is_short()) solve_viscosity(step);
  hold_threads(step);
}

// Implicit viscosity is not in proportion to the step, so it comes afterwards, for the true time.
void Forces::shorten(const StepContext& step, In<Float4> velocity_before) {
  for_each(backend_, "forces", step.particles.count(),
           ShortenStep{velocity_before, step.particles.velocity, step.elapsed / step.dt});
  if (!is_explicit(step)) solve_viscosity(step);
}

void Forces::pull_surface(const StepContext& step) {
  Buffer<Float4>& gradient = first_;
  Buffer<Float4>& normal = second_;
  for (auto* buffer : {&gradient, &normal}) buffer->resize(step.particles.count());
  Buffer<Float4>& own_surface = third_;
  if (step.surfaces.size > 0) {
    own_surface.resize(step.particles.count());
    for_each(backend_, "tension", own_surface.size(),
             Gather<Float4>{step.particles.fluid, step.surfaces, own_surface});
  }
  const Surfaces surfaces{step.surfaces.size > 0 ? own_surface : In<Float4>(),
                          surface_of(step.settings.fluids.front(), step.settings.rest_density())};
  for_each_particle(backend_, "tension", step.all(),
                    FindColourGradient{.neighbours = step.neighbours,
                                       .position = step.particles.position,
                                       .wall_gradient_and_rate = step.walls.gradient_and_rate,
                                       .wall_share = step.walls.share,
                                       .gradient = gradient,
                                       .kernel = step.kernel});
  for_each_particle(backend_, "tension", step.all(),
                    FindSurfaceNormal{.neighbours = step.neighbours,
                                      .position = step.particles.position,
                                      .gradient = gradient,
                                      .wall_gradient_and_rate = step.walls.gradient_and_rate,
                                      .normal_and_exposure = normal,
                                      .kernel = step.kernel,
                                      .surfaces = surfaces});
  for_each_particle(backend_, "tension", step.all(),
                    PullSurface{.neighbours = step.neighbours,
                                .position = step.particles.position,
                                .gradient = gradient,
                                .normal_and_exposure = normal,
                                .wall_gradient_and_rate = step.walls.gradient_and_rate,
                                .wall_pull_and_grip = step.walls.pull_and_grip,
                                .velocity = step.particles.velocity,
                                .kernel = step.kernel,
                                .materials = step.materials(),
                                .surfaces = surfaces,
                                .dt = step.dt});
}

// Thinner liquids break into drops, as they should.
void Forces::hold_threads(const StepContext& step) {
  const double least = 2 * own_viscosity(step.settings, step.kernel.spacing);
  if (least == 0 || Extremes(step.settings).viscosity <= least) return;
  first_.resize(step.particles.count());
  for_each_particle(backend_, "viscosity", step.all(),
                    EvenOutThreads{.neighbours = step.neighbours,
                                   .position = step.particles.position,
                                   .velocity = step.particles.velocity,
                                   .clearance = step.walls.clearance,
                                   .new_position = first_,
                                   .kernel = step.kernel,
                                   .materials = step.materials(),
                                   .least_viscosity = static_cast<float>(least),
                                   .dt = step.elapsed});
  step.particles.position.swap(first_);
}

void Forces::pull_interfaces(const StepContext& step) {
  first_.resize(step.particles.count());
  for_each_particle(backend_, "tension", step.all(),
                    FindInterfaces{step.neighbours, step.gradients(), step.materials(), first_});
  for_each_particle(backend_, "tension", step.all(),
                    PullInterfaces{step.neighbours, step.gradients(), step.materials(), first_,
                                   step.particles.velocity, step.dt});
}

// It is scaled by the damping, whose losses it stands in for, so that still water stays still.
void Forces::restore_vorticity(const StepContext& step) {
  const SolverSettings& solver = step.settings.solver;
  first_.resize(step.particles.count());
  for_each_particle(backend_, "vorticity", step.all(),
                    FindVorticity{.neighbours = step.neighbours,
                                  .position = step.particles.position,
                                  .velocity = step.particles.velocity,
                                  .vorticity_and_size = first_,
                                  .kernel = step.kernel});
  const double reach =
      2 * solver.vorticity * solver.damping * step_in_particle_times(step) * step.kernel.spacing;
  for_each_particle(backend_, "vorticity", step.all(),
                    ConfineVorticity{.neighbours = step.neighbours,
                                     .position = step.particles.position,
                                     .vorticity_and_size = first_,
                                     .velocity = step.particles.velocity,
                                     .kernel = step.kernel,
                                     .reach = static_cast<float>(reach)});
}

void Forces::stir(const StepContext& step, const Solid& hand) {
  const SolidView view = hand.view(step.dt);
  const float radius = view.start.half.x;
  // Water at the centre takes up the hand's speed in about a sixth of the way across it.
  const float crossings = step.dt * length(view.velocity) / (2 * radius);
  for_each(backend_, "forces", step.particles.count(),
           Stir{.position = step.particles.position,
                .velocity = step.particles.velocity,
                .centre = view.start.centre,
                .radius = radius,
                .hand_velocity = view.velocity,
                .grip = 1 - std::exp(-6 * crossings)});
}

void Forces::solve_viscosity(const StepContext& step) {
  const Index count = step.particles.count();
  for (auto* buffer : {&first_, &second_, &third_}) buffer->resize(count);
  run_program(backend_, "viscosity", count,
              SolveViscosity{.particles = step.all(),
                             .friction = friction_of(step, step.elapsed),
                             .velocity = step.particles.velocity,
                             .residual = first_,
                             .direction = second_,
                             .image = third_,
                             .most_iterations = step.settings.solver.max_iterations});
}

}  // namespace spindrift
