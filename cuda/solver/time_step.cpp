#include "solver/time_step.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

namespace spindrift {

double stable_step(const Settings& settings, double spacing, const Survey& survey,
                   Index particles) {
  const double speed = std::sqrt(double{survey.greatest_speed_squared});
  const double by_speed = settings.solver.courant * spacing / speed;

  // A pool at rest has no speed to limit the step, but boils at twice this one. Its depth is its
  // extent along gravity, unless that is mostly spray.
  double depth = spacing;
  if (particles > 0) {
    const double mean_height = double{survey.height_sum} / particles - survey.lowest;
    depth += std::clamp(3 * mean_height, 0.0, double{survey.highest} - survey.lowest);
  }
  const double by_pressure = 0.5 * spacing / std::sqrt(glm::length(settings.gravity) * depth);

  const double by_viscosity = 0.1 * spacing * spacing / settings.fluid.viscosity;
  return std::min({by_speed, by_pressure, by_viscosity});
}

double fit_step(double stable, double remaining) {
  return remaining <= stable ? remaining : std::min(stable, remaining / 2);
}

}  // namespace spindrift
