#include "level/step_choice.hpp"

#include <algorithm>
#include "base/extremes.hpp"
#include "level/level.hpp"
#include "sph/scales.hpp"

namespace spindrift {
namespace {

constexpr double kLeastDrive = 1;  // spacings a second: the driving speed where nothing drives

// Along gravity. It goes by the mean height, so that a few flying drops count for little.
double depth_of(const Survey& survey, Index particles, double spacing) {
  if (particles == 0) return spacing;
  const double mean_height = double{survey.height_sum} / survey.mass - survey.lowest;
  return spacing + std::clamp(3 * mean_height, 0.0, double{survey.highest} - survey.lowest);
}

// The fastest water is often a drop in flight, which needs no grid. It may go half as far again.
double limiting_speed(const Level& level) {
  const Survey& survey = level.survey();
  if (!level.settings().solver.is_on_grid()) return survey.greatest_speed();
  return std::max<double>(std::sqrt(survey.greatest_pressed_speed_squared),
                          survey.greatest_speed() / 1.5);
}

}  // namespace

double StepChoice::longest_stable(const Level& level) {
  const Solids& solids = level.solids();
  const Bounds& bounds = level.survey().bounds;
  const double speed = level.survey().greatest_speed();
  const double travel = solid_travel(level.settings(), level.spacing());

  double by_pushes = std::min(solids.longest_step(bounds, travel),
                              travel / level.sources().jet_speed(level.time()));
  if (solids.hand) by_pushes = std::min(by_pushes, travel / solids.hand->greatest_speed(0));
  for (const Nozzle& nozzle : level.sources().settings.nozzles)
    start_height_ = max(start_height_, dot(to_vec3f(nozzle.position), up_of(level.settings())));
  const FlumeSettings& flume = level.sources().settings.flume;
  for (const Inflow& inlet : flume.inlets) {
    const Pose tank = solids.container.value().pose();
    const Pose side = frame_of(inlet.side, tank);
    const glm::dvec3 lip = side.to_world({0, opening_of(inlet, flume, tank) - side.half.y, 0});
    start_height_ = max(start_height_, dot(to_vec3f(lip), up_of(level.settings())));
  }
  // A push is remembered for as long as any water is that fast.
  fastest_push_ = std::max(std::min(fastest_push_, speed), travel / by_pushes);
  inherited_speed_ = std::min(inherited_speed_, speed);

  const auto [driving_speed, depth] = scales(level);
  const double by_water =
      stable_step(level.settings(), level.spacing(), limiting_speed(level), depth, driving_speed);
  const double by_bodies = solids.longest_step(bounds, travel, true);
  return std::min({by_pushes, by_bodies, by_water});
}

FlowScales StepChoice::scales(const Level& level) const {
  const Settings& settings = level.settings();
  const double contrast = Extremes(settings).contrast();
  const double fall = std::max(0.0, double{start_height_} - level.survey().lowest);
  const double ripples = 2 * ripple_speed(settings, level.spacing());
  // Energies add up: Torricelli's speed for the fall, and the other two.
  const double speed = std::sqrt(square(fastest_push_) + square(ripples) +
                                 2 * glm::length(settings.gravity) * fall * contrast);
  const double depth = depth_of(level.survey(), level.particles().count(), level.spacing());
  return {std::max({speed, level.sources().greatest_speed(level.time()), inherited_speed_,
                    outer_.driving_speed, kLeastDrive * level.spacing()}),
          std::max(contrast * depth, outer_.depth)};
}

// Half of the usual step, which `max_step` can shorten to a quarter but no further.
double StepChoice::least_look_ahead(const Level& level, double stable) const {
  const SolverSettings& solver = level.settings().solver;
  const double usual = std::min(
      stable, water_travel(level.settings(), level.spacing()) / scales(level).driving_speed);
  return std::clamp(solver.max_step, usual / 4, usual) / 2;
}

void StepChoice::note_new_water(const Survey& survey) {
  fastest_push_ = std::max(fastest_push_, survey.greatest_speed());
  start_height_ = std::max(start_height_, survey.highest);
}

double fit_step(double stable, double remaining) {
  return remaining <= stable ? remaining : std::min(stable, remaining / 2);
}

}  // namespace spindrift
