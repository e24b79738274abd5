// The fine simulation of two-scale, and what the coarse one does to it in each of its steps.
#pragma once

#include "adaptive/child_kernels.hpp"
#include "simulation.hpp"

namespace spindrift {

class FineLevel final : public Coupling {
 public:
  // Its ids start here, so that none is also a coarse one.
  static constexpr Index kFirstId = 1U << 31U;

  // It starts empty.
  FineLevel(const Simulation& coarse, int factor);

  Simulation& simulation() { return simulation_; }
  const Simulation& simulation() const { return simulation_; }
  int factor() const { return factor_; }
  ChildState children() { return {parent_, drive_, depth_, age_, excused_}; }
  const Buffer<Index>& parent() const { return parent_; }
  const Buffer<float>& age() const { return age_; }
  Share share() const { return {depth_, true}; }
  double volume() const { return tally_.inside * cube(simulation_.spacing()); }  // m^3, by shares

  // Once the children have been adopted, takes the substeps that bring it to `time`.
  void catch_up(double time, const TwoScaleSettings& settings);

  void transfer(Archive& archive);

 private:
  void after_density(const StepContext& step) override;
  void after_forces(const StepContext& step) override;
  In<float> excused() const override { return excused_; }
  Index driven() const override { return min(tally_.driven, age_.size()); }

  int factor_;
  Simulation simulation_;
  Backend& backend_ = simulation_.particles().backend();
  Buffer<Index>& parent_ = simulation_.edit_particles().declare<Index>("", "parent");
  Buffer<Float4>& drive_ = simulation_.edit_particles().declare<Float4>("", "drive");
  Buffer<float>& depth_ = simulation_.edit_particles().declare<float>("", "depth");
  Buffer<float>& age_ = simulation_.edit_particles().declare<float>("", "age");
  Buffer<float>& excused_ = simulation_.edit_particles().declare<float>("", "excused");
  Buffer<float>& mean_pressure_ = simulation_.edit_particles().declare<float>("", "mean_pressure");
  Buffer<float> crowding_{backend_}, coarse_pressure_{backend_};
  ChildTally tally_;
  double relaxation_ = 1;  // crossings
};

}  // namespace spindrift
