// A simulation's solids, and what they do to its particles.
#pragma once

#include <optional>

#include "particles/particles.hpp"
#include "solid/solid.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

// What the walls do to each particle; see SampleWalls.
struct WallTerms {
  Buffer<float> share, clearance;
  Buffer<Float4> gradient_and_rate, pull_and_grip;
};

class Solids {
 public:
  explicit Solids(Backend& backend) : backend_(backend) {}

  std::optional<Solid> container;
  std::vector<Solid> obstacles;

  // Where they stand now.
  std::vector<SolidView> views() const { return views_over(0); }
  // The longest step in which no solid moves further than `travel` near the water in `bounds`.
  double longest_step(const Bounds& bounds, double travel) const;

  // Removes the water that solids were put on top of.
  void displace_water(Particles& particles, float spacing);

  // A step calls these in turn.
  void begin_step(double dt);
  void sample_walls(const Particles& particles, const SmoothingKernel& kernel, double viscosity);
  void move_and_collide(Particles& particles, const Bounds& bounds, float spacing, double dt);

  bool are_moving() const;  // in this step
  In<SolidView> on_device() const { return on_device_; }
  const WallTerms& walls() const { return walls_; }

 private:
  std::vector<SolidView> views_over(double dt) const;
  template <class Visit>
  void for_each_solid(const Visit& visit) const;

  Backend& backend_;
  std::vector<SolidView> uploaded_;
  Buffer<SolidView> on_device_{backend_};
  WallTerms walls_{Buffer<float>(backend_), Buffer<float>(backend_), Buffer<Float4>(backend_),
                   Buffer<Float4>(backend_)};
};

}  // namespace spindrift
