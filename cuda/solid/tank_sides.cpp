#include "solid/tank_sides.hpp"

namespace spindrift {
namespace {

// Of the three low sides, or of the three high ones.
glm::dvec3 by_axis(const BySide<double>& values, bool of_low) {
  return of_low ? glm::dvec3(values[Side::low_x], values[Side::low_y], values[Side::low_z])
                : glm::dvec3(values[Side::high_x], values[Side::high_y], values[Side::high_z]);
}

// What insets do to a tank's centre, on its own axes, and to its half.
Pose change_by(const BySide<double>& insets) {
  const glm::dvec3 low = by_axis(insets, true);
  const glm::dvec3 high = by_axis(insets, false);
  return {.centre = (low - high) / 2.0, .half = -(low + high) / 2.0};
}

}  // namespace

Pose frame_of(Side side, const Pose& tank) {
  const int axis = axis_of(side);
  const int upward = axis == 1 ? 0 : 1;
  glm::dmat3 axes(0);
  axes[0][axis] = is_low(side) ? 1 : -1;
  axes[1][upward] = 1;
  axes[2] = glm::cross(axes[0], axes[1]);
  return {tank.to_world(-tank.half[axis] * axes[0]),
          tank.orientation * glm::quat_cast(axes),
          {tank.half[axis], tank.half[upward], tank.half[3 - axis - upward]}};
}

Float4 plane_of(Side side, const Pose& tank, double inset) {
  const Pose frame = frame_of(side, tank);
  const glm::dvec3 normal = frame.orientation * glm::dvec3(1, 0, 0);
  return {to_vec3f(normal), static_cast<float>(-glm::dot(normal, frame.centre) - inset)};
}

Pose narrowed(const Pose& tank, const BySide<double>& insets) {
  const Pose change = change_by(insets);
  return {tank.to_world(change.centre), tank.orientation, tank.half + change.half};
}

SolidView with_sides_moved(SolidView tank, const BySide<double>& start, const BySide<double>& end,
                           double dt) {
  const auto move = [](Placement& at, const Pose& change) {
    at.centre += at.turn_to_world(to_vec3f(change.centre));
    at.half += to_vec3f(change.half);
  };
  tank.velocity = tank.velocity_at(tank.start.centre +
                                   tank.start.turn_to_world(to_vec3f(change_by(start).centre)));
  move(tank.start, change_by(start));
  move(tank.end, change_by(end));
  const double per_second = dt > 0 ? 1 / dt : 0;
  tank.low_closing = to_vec3f(per_second * (by_axis(end, true) - by_axis(start, true)));
  tank.high_closing = to_vec3f(per_second * (by_axis(end, false) - by_axis(start, false)));
  return tank;
}

}  // namespace spindrift
