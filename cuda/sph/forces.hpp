// Everything but pressure that changes the velocities. All the methods share it.
#pragma once

#include <optional>

#include "sph/step_context.hpp"
#include "sph/viscosity_kernels.hpp"

namespace spindrift {

class Forces {
 public:
  explicit Forces(Backend& backend) : backend_(backend) {}

  // Between pairs, for the pass that corrects the gradients to apply. It does nothing where the
  // viscosity is negligible, or so great that apply() must solve for it.
  static Friction explicit_friction(const StepContext& step);
  static Friction no_friction(const StepContext& step);
  // One that is switched off costs no time and no memory.
  void apply(const StepContext& step, const std::optional<Solid>& hand);
  // Ends a short step; see StepContext::elapsed.
  void shorten(const StepContext& step, In<Float4> velocity_before);

  // The grid has gravity and pressure between these two parts of apply(): the tension between
  // fluids, swirl and the hand; and viscosity, with the walls' friction.
  void pull(const StepContext& step, const std::optional<Solid>& hand);
  void thicken(const StepContext& step);
  // Whether they then need neighbour lists.
  static bool has_pulls(const Settings& settings);
  static bool is_viscous_on_grid(const Settings& settings, double spacing);

 private:
  void pull_surface(const StepContext& step);
  void hold_threads(const StepContext& step);
  void pull_interfaces(const StepContext& step);
  void restore_vorticity(const StepContext& step);
  void stir(const StepContext& step, const Solid& hand);
  void solve_viscosity(const StepContext& step);

  Backend& backend_;
  // Each force uses these as it needs.
  Buffer<Float4> first_{backend_}, second_{backend_}, third_{backend_};
};

}  // namespace spindrift
