// Everything but pressure that changes the velocities. All three solvers share it.
#pragma once

#include <optional>

#include "solver/step_context.hpp"

namespace spindrift {

class Forces {
 public:
  explicit Forces(Backend& backend) : backend_(backend) {}

  // One that is switched off costs no time and no memory.
  void apply(const StepContext& step, const std::optional<Solid>& hand);

 private:
  void pull_surface(const StepContext& step);
  void pull_interfaces(const StepContext& step);
  void restore_vorticity(const StepContext& step);
  void stir(const StepContext& step, const Solid& hand);
  void solve_viscosity(const StepContext& step);

  Backend& backend_;
  // Each force uses these as it needs.
  Buffer<Float4> first_{backend_}, second_{backend_}, third_{backend_};
};

}  // namespace spindrift
