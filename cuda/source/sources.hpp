// Nozzles, drains and force fields at work. docs/sources.md has the method.
#pragma once

#include "search/cells.hpp"
#include "solver/step_context.hpp"
#include "source/source_kernels.hpp"

namespace spindrift {

struct SourceStatistics {
  std::uint64_t emitted = 0, removed = 0;  // particles, so far
  bool is_paused = false;                  // by the budget
};

class Sources {
 public:
  Sources(Particles& particles, double spacing) : particles_(particles), spacing_(spacing) {}

  SourceSettings settings;

  // Between steps. Each says whether it changed the particles.
  bool emit(double time, const Cells& cells, Solids& solids, double density);
  bool remove(Vec3f up, float lowest_water);
  // Takes out of `born` those that would lie in a solid or in other water, and returns them.
  std::vector<NewParticle> keep_free_places(const Cells& cells, Solids& solids,
                                            std::vector<NewParticle>& born);
  // Lets the time pass with nothing emitted.
  void wait_until(double time) { last_time_ = time; }

  // Within a step: before the pressure, and after it.
  void apply_fields(const StepContext& step) const;
  void drive_jets(double time) const;

  // m/s, of the nozzles that are running, and of those and the fields.
  double jet_speed(double time) const;
  double greatest_speed(double time) const;
  const SourceStatistics& statistics() const { return statistics_; }

  void transfer(Archive& archive);

 private:
  void add_layers(std::size_t nozzle, double time, std::vector<NewParticle>& born);

  Particles& particles_;
  Backend& backend_ = particles_.backend();
  double spacing_;
  double last_time_ = 0;           // s
  std::vector<double> travelled_;  // m: by each nozzle's last layer
  Buffer<Float4> places_{backend_};
  Buffer<Index> flags_{backend_};
  SourceStatistics statistics_;
};

}  // namespace spindrift
