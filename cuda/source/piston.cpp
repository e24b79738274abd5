#include "source/piston.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace spindrift {
namespace {

// In walls without slip. A pipe holds its liquid all along its length, so a thread of honey can
// hang from it. Much more would make explicit friction overshoot.
constexpr double kPipeGrip = 8;

}  // namespace

NozzleLayer layer_of(const Nozzle& nozzle, double spacing) {
  const double area = std::numbers::pi * square(nozzle.radius / spacing);
  const double count = std::max(1.0, std::round(area));
  return {count, spacing * count / area};
}

// A little wider than the layer, whose outline is ragged.
double Piston::full_radius(const Nozzle& nozzle) const {
  return spacing_ * (std::sqrt(layer_of(nozzle, spacing_).count / std::numbers::pi) + 0.25);
}

std::optional<Solid> Piston::push(const Nozzle& nozzle, double travel, double dt,
                                  const Bounds& water) {
  const glm::dvec3 axis = direction_of(nozzle.direction);
  const double jump = glm::distance(std::exchange(position_, nozzle.position), nozzle.position) +
                      nozzle.radius * glm::distance(std::exchange(axis_, axis), axis);
  const double full = full_radius(nozzle);
  stroke_ = std::min(stroke_, layer_of(nozzle, spacing_).gap + full);  // the gap may have shrunk
  if (water.distance_to(to_vec3f(nozzle.position)) > full + 2 * spacing_) {
    radius_ = full;
  } else if (jump > spacing_ / 4 && radius_ > 0) {
    withdraw(travel);
    return {};
  }

  // In water it grows from its axis, at twice the jet's speed, and so covers none.
  const auto pose = [&] {
    radius_ = std::clamp(radius_, 0.01 * spacing_, full);
    const double face = std::min(stroke_, full + spacing_);  // a trickle's gap can be very long
    return Pose{nozzle.position + (face - spacing_) / 2 * axis,
                aimed_along(axis),
                {radius_, (face + spacing_) / 2, radius_}};
  };
  Solid wall(Shape::cylinder, pose());
  stroke_ += travel;
  radius_ += 2 * travel;
  wall.steer(pose(), dt);
  wall.set_friction(kPipeGrip);
  return wall;
}

void Piston::withdraw(double travel) {
  const bool is_idle = travel == 0 && radius_ == 0;
  stroke_ = is_idle ? spacing_ / 2 : stroke_ + travel;
  radius_ = 0;
}

// One that is still growing has not cleared the whole disc, so it keeps its layers until it has.
std::optional<double> Piston::take_layer(const Nozzle& nozzle) {
  const double gap = layer_of(nozzle, spacing_).gap;
  if (stroke_ < gap || (radius_ > 0 && radius_ < full_radius(nozzle))) return {};
  stroke_ -= gap;
  return stroke_ + spacing_ / 2;
}

}  // namespace spindrift
