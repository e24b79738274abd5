#include "simulation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backend/launch.hpp"
#include "solver/force_kernels.hpp"
#include "solver/time_step.hpp"

namespace spindrift {
namespace {

constexpr double kCrushed = 0.01;  // a mean compression that free water never reaches
constexpr double kRestraint = 3;   // crushed water's greatest speed, over the driving speed

}  // namespace

Simulation::Simulation(Backend& backend, double spacing, const Settings& settings)
    : spacing_(spacing),
      settings_(settings),
      particles_(backend),
      cells_(backend),
      neighbours_(backend),
      solids_(backend),
      solver_(particles_) {}

void Simulation::step(double end_time) {
  const SmoothingKernel kernel{static_cast<float>(spacing_)};
  const double tolerance = settings_.solver.density_error;
  if (std::exchange(must_displace_, false)) solids_.displace_water(particles_, kernel.spacing);
  const double dt = choose_step(end_time);

  solids_.begin_step(dt);
  cells_.sort(particles_, survey_.bounds, kernel.support());
  neighbours_.find(particles_, cells_);
  solids_.sample_walls(particles_, kernel);

  const StepContext step{particles_,
                         neighbours_,
                         solids_.walls(),
                         settings_,
                         kernel,
                         static_cast<float>(dt),
                         static_cast<float>(driving_speed())};
  const double density_error = solver_.find_density(step);
  const SolveResult divergence = solver_.make_divergence_free(step);
  solver_.apply_forces(step);
  stir(dt);
  error_control_.observe(density_error, tolerance);
  const SolveResult pressure = solver_.restore_density(step, error_control_.aim(tolerance));
  if (!pressure.converged || density_error > kCrushed + 2 * tolerance) restrain();
  solids_.move_and_collide(particles_, kernel.spacing, dt);

  time_ = dt < end_time - time_ ? time_ + dt : end_time;
  statistics_.record(dt, density_error, pressure.iterations, divergence.iterations);
  survey();
}

double Simulation::choose_step(double end_time) {
  const double travel = settings_.solver.courant * spacing_;
  double by_solids = std::numeric_limits<double>::infinity();
  if (particles_.count() > 0) by_solids = solids_.longest_step(survey_.bounds, travel);
  if (hand_) by_solids = std::min(by_solids, travel / hand_->greatest_speed(0));
  fastest_push_ = std::max(fastest_push_, travel / by_solids);

  const double stable =
      std::min(by_solids, stable_step(settings_, spacing_, survey_, particles_.count()));
  return fit_step(std::min(stable * error_control_.step_factor(), settings_.solver.max_step),
                  end_time - time_);
}

double Simulation::driving_speed() const {
  const double fall = std::max(spacing_, double{start_height_} - survey_.lowest);
  return std::sqrt(square(fastest_push_) + 2 * glm::length(settings_.gravity) * fall);
}

// Where no pressure can restore the density, as when a piston traps water, the solver's attempts
// are no physical force. They may not make anything much faster than there is cause for.
void Simulation::restrain() {
  const double limit = kRestraint * driving_speed();
  for_each(particles_.backend(), "pressure", particles_.count(),
           LimitSpeed{.velocity = particles_.velocity, .limit = static_cast<float>(limit)});
  error_control_.relent();
}

void Simulation::stir(double dt) {
  if (!hand_) return;
  const SolidView hand = hand_->view(dt);
  const float radius = hand.start.half.x;
  // Water at the centre takes up the hand's speed in about a sixth of the way across it.
  const double crossings = dt * length(hand.velocity) / (2 * radius);
  for_each(particles_.backend(), "forces", particles_.count(),
           Stir{.position = particles_.position,
                .velocity = particles_.velocity,
                .centre = hand.start.centre,
                .radius = radius,
                .hand_velocity = hand.velocity,
                .grip = static_cast<float>(1 - std::exp(-6 * crossings))});
  hand_->advance(dt);
}

void Simulation::survey() {
  const double g = glm::length(settings_.gravity);
  const Vec3f up = g > 0 ? to_vec3f(-settings_.gravity / g) : Vec3f{0, 1, 0};
  survey_ = reduce(
      particles_.backend(), "survey", particles_.count(),
      SurveyParticles{.position = particles_.position, .velocity = particles_.velocity, .up = up});
  if (!std::isfinite(survey_.height_sum + survey_.greatest_speed_squared)) {
    throw SimulationDiverged(fmt::format("the simulation broke down at {:.4g} s", time_));
  }
}

void Simulation::add_particles(std::span<const NewParticle> particles) {
  particles_.add(particles, static_cast<float>(settings_.fluid.density));
  for (const NewParticle& particle : particles)
    fastest_push_ = std::max(fastest_push_, double{length(particle.velocity)});
  survey();
  start_height_ = std::max(start_height_, survey_.highest);
}

void Simulation::change_settings(const Settings& settings) {
  const bool is_new_gravity = settings.gravity != settings_.gravity;
  settings_ = settings;
  if (!is_new_gravity) return;
  // The speed gained so far stays, and falling starts afresh.
  fastest_push_ = std::max(fastest_push_, greatest_speed() / kRestraint);
  survey();
  start_height_ = survey_.highest;
}

void Simulation::pack_frame(double time, Buffer<FrameParticle>& frame) const {
  frame.resize(particles_.count());
  const double rewind = std::clamp(time_ - time, 0.0, statistics_.last_step);
  for_each(particles_.backend(), "frame", particles_.count(),
           PackFrame{.position = particles_.position,
                     .velocity = particles_.velocity,
                     .density = particles_.density,
                     .pressure = particles_.pressure,
                     .neighbours = NeighbourView(neighbours_).count,
                     .frame = frame,
                     .rewind = static_cast<float>(rewind)});
}

}  // namespace spindrift
