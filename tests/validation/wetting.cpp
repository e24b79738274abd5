// Drops that rest on a plate.
#include <fmt/core.h>

#include <algorithm>

#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

// Where an increasing function reaches a value.
template <class Function>
double bisect(double low, double high, double value, const Function& function) {
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (low + high) / 2;
    (function(middle) < value ? low : high) = middle;
  }
  return low;
}

// Young and Laplace's equation: the curvature grows with depth as the pressure does. Lengths are in
// capillary lengths, √(tension / (density g)).
struct SessileDrop {
  double volume = 0;
  double centre_height = 0;

  // It follows the outline down from the top, until that is as steep as the contact angle.
  SessileDrop(double top_radius, double contact_angle) {
    constexpr int kSteps = 4000;
    const double turn = contact_angle / kSteps;
    double radius = top_radius * turn / 2;
    double depth = 0;
    double moment = 0;
    for (int k = 1; k <= kSteps; ++k) {
      const double slope = (k - 0.5) * turn;
      const double along = turn / (2 / top_radius + depth - std::sin(slope) / radius);
      const double slice = pi * square(radius) * along * std::sin(slope);
      volume += slice;
      moment += slice * depth;
      radius += along * std::cos(slope);
      depth += along * std::sin(slope);
    }
    centre_height = depth - moment / volume;
  }
};

double centre_height_of(double volume, double contact_angle) {
  const double top_radius = std::exp(bisect(-3, 8, volume, [&](double logarithm) {
    return SessileDrop(std::exp(logarithm), contact_angle).volume;
  }));
  return SessileDrop(top_radius, contact_angle).centre_height;
}

}  // namespace

Result drops_on_a_plate(const Laboratory& lab) {
  constexpr double kTension = 0.073;
  const double unit = std::sqrt(kTension / (1000 * kG));
  Result result;
  double strays = 0;
  for (const double angle : {30, 60, 90, 120, 150}) {
    Scene scene;
    scene.spacing = 0.0005;
    scene.fluids[0].physics.surface_tension = kTension;
    scene.fluids[0].physics.contact_angle = angle;
    scene.blocks = {{"", {-0.003, 0, -0.003}, {0.003, 0.004, 0.003}}};
    scene.obstacles.emplace_back().shape = Shape::plane;
    Session session = lab.start(scene);
    const Curve height = record(session, 0.5, 100, [&] { return mean(positions(session)).y; });
    const std::vector<glm::dvec3> places = positions(session);
    const double volume = static_cast<double>(places.size()) * cube(scene.spacing / unit);
    const double found = bisect(0.1, pi, mean_of(std::span(height).last(30)) / unit,
                                [&](double trial) { return centre_height_of(volume, trial); });
    const double expected = unit * centre_height_of(volume, glm::radians(angle));
    result.figures.push_back(
        {fmt::format("At {}°: degrees off", angle), glm::degrees(found) - angle, 10});
    result.plots.push_back({fmt::format("At {}°: height of its centre, m", angle),
                            "s",
                            height,
                            {{0, expected}, {0.5, expected}}});
    const glm::dvec3 centre = mean(places);
    for (const glm::dvec3& place : places) strays += glm::distance(place, centre) > 0.012 ? 1 : 0;
  }
  result.figures.push_back({"Particles over 12 mm from their drop's centre", strays, 0});
  return result;
}

}  // namespace spindrift::validation
