// Water among solids. SI units, with positions measured from an origin that the caller chooses near
// the water, because floats are coarse far from it.
#pragma once

#include <limits>

#include "particles/particle_kernels.hpp"
#include "solver/dfsph.hpp"
#include "solver/error_control.hpp"
#include "solver/survey_kernels.hpp"

namespace spindrift {

// A position or a speed is no longer a number, so stepping cannot go on.
struct SimulationDiverged : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Statistics {
  std::uint64_t steps = 0;
  std::uint64_t pressure_iterations = 0;
  std::uint64_t divergence_iterations = 0;
  double last_step = 0;               // s
  double last_density_error = 0;      // mean compression, measured from positions
  double density_error_integral = 0;  // the same, over time: s

  void record(double dt, double density_error, int pressure, int divergence) {
    steps += 1;
    pressure_iterations += static_cast<std::uint64_t>(pressure);
    divergence_iterations += static_cast<std::uint64_t>(divergence);
    last_step = dt;
    last_density_error = density_error;
    density_error_integral += density_error * dt;
  }
};

class Simulation {
 public:
  // An upper bound for ordinary scenes, frames included. A test holds it.
  static constexpr std::size_t kBytesPerParticle = 640;

  // The back end must outlive it.
  Simulation(Backend& backend, double spacing, const Settings& settings = {});

  // Advances by the longest stable step that does not pass `end_time`, which must lie ahead.
  void step(double end_time = std::numeric_limits<double>::infinity());

  void add_particles(std::span<const NewParticle> particles);
  void change_settings(const Settings& settings);
  // To add, steer or remove. Steered solids push the water aside.
  Solids& solids() { return solids_; }
  // Call after putting a solid somewhere at once. The next step removes the water inside it.
  void displace_water() { must_displace_ = true; }
  // A ball that drags water along without displacing it. Steer it like a solid.
  std::optional<Solid>& hand() { return hand_; }

  double time() const { return time_; }
  double spacing() const { return spacing_; }
  const Bounds& bounds() const { return survey_.bounds; }
  double greatest_speed() const { return std::sqrt(survey_.greatest_speed_squared); }
  double mean_density_error() const {
    return time_ > 0 ? statistics_.density_error_integral / time_ : 0;
  }
  const Particles& particles() const { return particles_; }
  const Solids& solids() const { return solids_; }
  const Statistics& statistics() const { return statistics_; }

  // The particles at a time within the last step. Drawing a frame therefore never cuts a step
  // short, and what is recorded has no effect on the water.
  void pack_frame(double time, Buffer<FrameParticle>& frame) const;

 private:
  double choose_step(double end_time);
  double driving_speed() const;
  void restrain();
  void stir(double dt);
  void survey();

  double spacing_;
  Settings settings_;
  Particles particles_;
  Cells cells_;
  Neighbours neighbours_;
  Solids solids_;
  Dfsph solver_;
  ErrorControl error_control_;
  std::optional<Solid> hand_;
  bool must_displace_ = false;
  double time_ = 0;
  double fastest_push_ = 0;      // m/s, by a solid, the hand or an initial velocity, so far
  float start_height_ = -kHuge;  // m, against gravity: of the top of the water
  Survey survey_;
  Statistics statistics_;
};

}  // namespace spindrift
