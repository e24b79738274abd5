#include "solver/time_step.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

namespace spindrift {

namespace {

// Of the water, along gravity. Spray counts for little.
double depth_of(const Survey& survey, Index particles, double spacing) {
  if (particles == 0) return spacing;
  const double mean_height = double{survey.height_sum} / particles - survey.lowest;
  return spacing + std::clamp(3 * mean_height, 0.0, double{survey.highest} - survey.lowest);
}

}  // namespace

double stable_step(const Settings& settings, double spacing, const Survey& survey,
                   Index particles) {
  const double speed = std::sqrt(double{survey.greatest_speed_squared});
  const double by_speed = settings.solver.courant * spacing / speed;

  // A pool at rest has no speed to limit the step, but boils at twice this one.
  const double depth = depth_of(survey, particles, spacing);
  const double by_pressure = 0.5 * spacing / std::sqrt(glm::length(settings.gravity) * depth);

  const double by_viscosity = 0.1 * spacing * spacing / settings.fluid.viscosity;
  return std::min({by_speed, by_pressure, by_viscosity});
}

double fit_step(double stable, double remaining) {
  return remaining <= stable ? remaining : std::min(stable, remaining / 2);
}

}  // namespace spindrift
