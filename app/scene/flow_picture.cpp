#include "scene/flow_picture.hpp"

#include <fmt/core.h>

namespace spindrift {
namespace {

// To two or three figures, with no exponent where a person would write none.
std::string roughly(double value) {
  if (value < 1000) return fmt::format("{:.3g}", value);
  if (value >= 1e6) return fmt::format("{:.3g} million", value / 1e6);
  const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
  const auto whole = std::lround(unit * std::round(value / unit));
  return fmt::format("{},{:03}", whole / 1000, whole % 1000);
}

}  // namespace

FlowPlane plane_of(const FlowSettings& settings, const Pose& box, double spacing) {
  const int normal = static_cast<int>(settings.axis);
  const int first = normal == 0 ? 2 : 0;
  const int second = 3 - normal - first;
  const glm::dmat3 axes = glm::mat3_cast(box.orientation);
  const auto edge = [&](int axis) { return 2 * box.half[axis] * axes[axis]; };
  const double room = std::max(box.half[normal] - spacing, 0.0);
  const double place = std::clamp((2 * settings.at - 1) * box.half[normal], -room, room);
  return {box.centre + place * axes[normal] - (edge(first) + edge(second)) / 2.0, edge(first),
          edge(second), edge(normal)};
}

std::vector<std::string> FlowNumbers::lines() const {
  std::vector<std::string> all{
      fmt::format("Reynolds number {}    Froude number {:.2f}", roughly(reynolds), froude)};
  if (reynolds > 1.05 * most_reynolds)
    all.push_back(fmt::format("This spacing resolves only {}, a viscosity of {:.1g} m²/s",
                              roughly(most_reynolds), least_viscosity));
  return all;
}

double round_up(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0}) {
    if (factor * decade >= value) return factor * decade;
  }
  return 10 * decade;
}

}  // namespace spindrift
