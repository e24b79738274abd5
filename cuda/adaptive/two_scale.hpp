// Two-scale simulation (Solenthaler and Gross 2011): coarse water everywhere, and fine water in a
// region. docs/two-scale.md has the method. Switched off, it is the coarse simulation alone.
#pragma once

#include "adaptive/parents.hpp"

namespace spindrift {

// The fine particles would not fit in memory. The coarse water is unharmed.
struct RegionTooLarge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// One simulation's part in the one fluid that probes, exports and pictures see.
struct Layer {
  const Simulation& simulation;
  Share share{};

  // Those of its particles that are the fluid, rather than hidden by the other layer's.
  std::vector<Index> download_shown() const;
};

struct TwoScaleStatistics {
  Index fine_particles = 0;
  double fine_volume = 0, parents_volume = 0;  // m^3, within the region
  // Each particle in each step: as taken, and as fine particles everywhere would take at the least.
  double particle_steps = 0, particle_steps_if_all_fine = 0;
  double updates = 0;  // the particle steps that regional time stepping did not spare
  std::array<double, RtsSettings::kMostLevels> levels{1};  // shares of the particles, lately
  double density_error_integral = 0;                       // s: over both levels, by their volumes
  double last_density_error = 0;
};

class TwoScale {
 public:
  // The simulation must outlive it. Change that as usual, but step it through this.
  explicit TwoScale(Simulation& coarse) : coarse_(coarse) {}

  // Both apply from the next step.
  void change_settings(const TwoScaleSettings& settings) { settings_ = settings; }
  void set_region(Region region) { region_ = std::move(region); }
  // A region that needs more fine particles makes step() throw RegionTooLarge.
  void set_most_particles(std::size_t count) { most_particles_ = count; }

  // One coarse step, and the fine ones within it. See Simulation::step().
  void step(double end_time = std::numeric_limits<double>::infinity());

  const Simulation& coarse() const { return coarse_; }
  const FineLevel* fine_level() const { return fine_ ? &*fine_ : nullptr; }
  std::vector<Layer> layers() const;  // the coarse one first; good until the next step
  Simulation& edit_layer(std::size_t layer);
  std::vector<double> substance_volumes() const;  // m^3, over both layers by their shares
  const TwoScaleStatistics& statistics() const { return statistics_; }
  std::size_t count_shown() const;
  int rollbacks() const;
  double mean_density_error() const;
  std::uint64_t hash() const;

  // The coarse particles and then the fine ones; see Simulation::pack_frame().
  void pack_frame(double time, Buffer<FrameParticle>& frame, In<Index> bodies = {}) const;
  // In the same order. Empty for one fluid alone.
  void pack_matter(Buffer<FrameMatter>& frame) const;
  std::vector<NotablePair> download_notable_pairs() const;  // by places in that order

  // Of both layers, just after a step. See Simulation::transfer().
  void transfer(Archive& archive);

 private:
  void start_fine_level();
  void drop_fine_level();
  double longest_coarse_step();
  void step_fine_level();
  void record(const Statistics& coarse_before, const Statistics& fine_before);

  Simulation& coarse_;
  TwoScaleSettings settings_;
  Region region_;
  std::size_t most_particles_ = std::numeric_limits<std::size_t>::max();
  std::optional<Parents> parents_;  // from when it is first switched on
  std::optional<FineLevel> fine_;
  TwoScaleStatistics statistics_;
  int past_rollbacks_ = 0;  // of fine levels that are gone
};

}  // namespace spindrift
