// Water among solids. SI units, with positions measured from an origin that the caller chooses near
// the water, because floats are coarse far from it.
#pragma once

#include <algorithm>
#include <limits>

#include "adaptive/regional_steps.hpp"
#include "body/free_bodies.hpp"
#include "mixture/mixture.hpp"
#include "particles/particle_kernels.hpp"
#include "solver/error_control.hpp"
#include "solver/forces.hpp"
#include "solver/pressure.hpp"
#include "solver/survey_kernels.hpp"
#include "source/sources.hpp"
#include "topology/topology.hpp"

namespace spindrift {

// Steps keep breaking down, however short. The simulation is left as it last was when all was well.
struct SimulationDiverged : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Statistics {
  std::uint64_t steps = 0;
  std::uint64_t pressure_iterations = 0;
  std::uint64_t divergence_iterations = 0;
  double last_step = 0;  // s
  int last_iterations = 0;
  double last_density_error = 0;         // mean compression, measured from positions
  double density_error_integral = 0;     // the same, over time: s
  std::uint64_t merges = 0, splits = 0;  // of pairs
  Index withheld = 0;                    // pairs, in the last step
  double particle_steps = 0;             // each particle in each step
  double updates = 0;                    // those of them that regional time stepping did not spare
  std::array<double, RtsSettings::kMostLevels> levels{1};  // shares of the particles, lately

  void record(double dt, const PressureReport& report, const TopologyEvents& events) {
    merges += events.merges;
    splits += events.splits;
    withheld = events.withheld;
    steps += 1;
    pressure_iterations += static_cast<std::uint64_t>(report.density.iterations);
    divergence_iterations += static_cast<std::uint64_t>(report.divergence.iterations);
    last_step = dt;
    last_iterations = report.density.iterations;
    last_density_error = report.density_error;
    density_error_integral += report.density_error * dt;
  }
};

// What a simulation takes from a larger one that it lies within.
struct Surroundings {
  double driving_speed = 0;  // m/s
  double depth = 0;          // m
};

class Simulation {
 public:
  // An upper bound for ordinary scenes, frames included. A test holds it.
  static constexpr std::size_t kBytesPerParticle = 1152;

  // The back end must outlive it.
  Simulation(Backend& backend, double spacing, const Settings& settings = {});

  // Advances by the longest stable step that does not pass `end_time`, which must lie ahead.
  //
  // If the step gives a NaN or a runaway, it goes back to a recent good state and comes forward
  // again in shorter steps. If that keeps failing it throws SimulationDiverged.
  void step(double end_time = std::numeric_limits<double>::infinity(),
            double longest = std::numeric_limits<double>::infinity());
  // What the next would be, with no end in sight.
  double next_step();

  void add_particles(std::span<const NewParticle> particles);
  // Adds those that lie clear of solids and of other water, and returns the rest.
  std::vector<NewParticle> add_where_free(std::vector<NewParticle> particles);
  void change_settings(const Settings& settings);
  // To add, steer or remove, before the next step. Steered solids push the water aside.
  Solids& edit_solids();
  // Call after putting a solid somewhere at once. The next step removes the water inside it.
  void displace_water() { must_displace_ = true; }
  // Nozzles, drains and force fields, from the next step on.
  void change_sources(SourceSettings settings);
  // A ball that drags water along without displacing it. Steer it like a solid.
  std::optional<Solid>& edit_hand();

  // For two-scale, which runs one simulation within another.
  // The coupling acts in every step, until it is replaced. It may be null.
  void couple(Coupling* coupling) { coupling_ = coupling; }
  // Takes up the other's time, solids, sources, hand and scales.
  void lie_within(const Simulation& outer);
  // To declare attributes and to write those. After adding or removing any, call recount().
  Particles& edit_particles() { return particles_; }
  void recount();

  double time() const { return now_.time; }
  double spacing() const { return spacing_; }
  const Settings& settings() const { return settings_; }
  const Particles& particles() const { return particles_; }
  const Solids& solids() const { return solids_; }
  const Sources& sources() const { return sources_; }
  // As the last step found them.
  NeighbourView neighbours() const { return neighbours_; }
  CellIndex cells() const { return cells_.index(); }
  const Buffer<Index>& facing() const { return pressure_.facing(); }
  // For each group; empty if all are at 0.
  In<Index> step_levels() const { return regional_ ? regional_->group_levels() : In<Index>(); }

  std::vector<std::vector<Index>> download_neighbours() const { return neighbours_.download(); }
  std::vector<NotablePair> download_notable_pairs() const;

  const Bounds& bounds() const { return now_.survey.bounds; }
  double greatest_speed() const { return std::sqrt(now_.survey.greatest_speed_squared); }
  // m/s: see StepContext.
  double driving_speed() const;
  double mass() const { return settings_.fluid.density * cube(spacing_) * now_.survey.mass; }  // kg
  // In joules. Potential energy is measured from the origin.
  double kinetic_energy() const;
  double potential_energy() const;

  const Statistics& statistics() const { return now_.statistics; }
  double mean_density_error() const;
  int rollbacks() const { return rollbacks_; }

  // How long before the end of the last step a time within it is.
  double rewind_to(double time) const {
    return std::clamp(now_.time - time, 0.0, statistics().last_step);
  }
  // The particles at a time within the last step. Drawing a frame therefore never cuts a step
  // short, and what is recorded has no effect on the water. `bodies` is empty, or from
  // find_bodies().
  void pack_frame(double time, Buffer<FrameParticle>& frame, In<Index> bodies = {}) const;
  // The same, as they were `rewind` seconds ago, into room that has been made.
  void pack_frame(Out<FrameParticle> frame, double rewind, In<Index> bodies) const;

  // Just after a step. To load, it must have the same settings, sources and solids as then, and no
  // water. It then goes on bit for bit.
  void transfer(Archive& archive);

 private:
  // With the particles and the solids, all that a step changes.
  struct State {
    double time = 0;
    double fastest_push = 0;      // m/s, by a solid, the hand or an initial velocity
    double inherited_speed = 0;   // m/s: the driving speed under earlier settings
    float start_height = -kHuge;  // m, against gravity: of the top of the water
    bool may_be_trapped = false;  // a solid has moved since the water was last at its density
    bool has_converged = true;    // the last pressure solve
    double unmixed = 0;           // s, since substances were last exchanged
    std::optional<Solid> hand;
    ErrorControl error_control;
    Survey survey;
    Statistics statistics;

    void transfer(Archive& archive);
  };

  struct Checkpoint {
    State state;
    std::optional<Solid> container;
    std::vector<Solid> obstacles;
  };

  void advance(double end_time, double longest);
  Schedule search(double dt, const Topology* topology, const Leavers& leavers);
  double stable_step();
  double least_look_ahead(double stable) const;
  void accelerate(const StepContext& step);
  void move(double dt);
  void move_bodies(double dt);
  void mix(const StepContext& step);
  void record(const StepContext& step, double dt, const Topology* topology);
  double depth() const;
  Vec3f up() const;
  void emit();
  Leavers drain();
  void interrupt();
  float limit_if_trapped();
  bool is_crushed() const;
  void restrain(float speed_limit);
  Topology* active_topology();  // null while it is switched off
  bool check_room();
  Survey surveyed();
  bool is_sound() const;
  void save_checkpoint();
  void roll_back();

  double spacing_;
  Settings settings_;
  Particles particles_;
  Cells cells_;
  Neighbours neighbours_;
  Buffer<Index> pair_words_;
  std::optional<Topology> topology_;       // from when it is first switched on
  std::optional<RegionalSteps> regional_;  // likewise
  std::optional<Mixture> mixture_;         // likewise
  Coupling* coupling_ = nullptr;
  Surroundings surroundings_;
  Solids solids_;
  FreeBodies bodies_{spacing_};
  Sources sources_{particles_, spacing_};
  Pressure pressure_;
  Forces forces_;
  Buffer<Float4> velocity_before_{particles_.backend()};  // only for steps that are cut very short
  State now_;
  bool must_displace_ = false;
  bool is_within_another_ = false;

  std::optional<Checkpoint> checkpoint_;  // none after a change from outside
  double caution_ = 1;                    // shortens steps after a rollback
  int rollbacks_ = 0;
};

}  // namespace spindrift
