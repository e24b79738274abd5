#include "solid/solid.hpp"

#include <algorithm>
#include <limits>

namespace spindrift {
namespace {

// The shortest turn from one orientation to another: its axis times its angle.
glm::dvec3 turn_between(const glm::dquat& from, const glm::dquat& to) {
  glm::dquat turn = to * glm::conjugate(from);
  if (turn.w < 0) turn = -turn;
  const glm::dvec3 axis(turn.x, turn.y, turn.z);
  const double sine = glm::length(axis);
  return sine > 0 ? 2 * std::atan2(sine, turn.w) / sine * axis : axis;
}

double lever_of(Shape shape, const glm::dvec3& half, double plane_lever) {
  return shape == Shape::plane ? plane_lever : bounding_radius(shape, half);
}

Placement placement_of(const Pose& pose) {
  const glm::dmat3 axes = glm::mat3_cast(pose.orientation);
  return {to_vec3f(pose.centre), to_vec3f(axes[0]), to_vec3f(axes[1]), to_vec3f(axes[2]),
          to_vec3f(pose.half)};
}

}  // namespace

Pose interpolate(const Pose& from, const Pose& to, double fraction) {
  if (fraction >= 1) return to;
  return {from.centre + fraction * (to.centre - from.centre),
          glm::normalize(glm::slerp(from.orientation, to.orientation, fraction)),
          from.half + fraction * (to.half - from.half)};
}

double bounding_radius(Shape shape, const glm::dvec3& half) {
  switch (shape) {
    case Shape::plane:
      return std::numeric_limits<double>::infinity();
    case Shape::sphere:
      return half.x;
    case Shape::capsule:
      return half.x + half.y;
    case Shape::cylinder:
      return std::hypot(half.x, half.y);
    default:
      return glm::length(half);
  }
}

double Solid::travel_to(const Pose& to, double lever) const {
  const Pose& from = unspun_;
  return glm::distance(from.centre, to.centre) + glm::distance(from.half, to.half) +
         glm::length(turn_between(from.orientation, to.orientation)) *
             lever_of(shape_, glm::max(from.half, to.half), lever);
}

void Solid::steer(const Pose& target, double seconds) {
  target_ = target;
  seconds_left_ = seconds;
  if (seconds > 0) return;
  unspun_ = target;
  last_pose_ = pose();
}

double Solid::greatest_speed(double lever) const {
  const double spinning = glm::length(spin_) * lever_of(shape_, unspun_.half, lever);
  if (seconds_left_ <= 0) return spinning;
  return spinning + travel_to(target_, lever) / seconds_left_;
}

SolidView Solid::view(double dt) const {
  const Pose start = pose();
  const Pose end = spun(unspun_after(dt), dt);
  const double per_second = dt > 0 ? 1 / dt : 0;
  const double reach = bounding_radius(shape_, glm::max(start.half, end.half)) +
                       glm::distance(start.centre, end.centre);
  return {
      .shape = shape_,
      .start = placement_of(start),
      .end = placement_of(end),
      .velocity = to_vec3f(per_second * (end.centre - start.centre)),
      .angular_velocity = to_vec3f(per_second * turn_between(start.orientation, end.orientation)),
      .growth = to_vec3f(per_second * (end.half - start.half)),
      .friction = static_cast<float>(friction_),
      // Outside a container is inside its wall, however far.
      .reach = shape_ == Shape::container ? std::numeric_limits<float>::infinity()
                                          : static_cast<float>(reach)};
}

void Solid::advance(double dt) {
  last_pose_ = pose();
  unspun_ = unspun_after(dt);
  turned_ = turned_after(dt);
  seconds_left_ = std::max(0.0, seconds_left_ - dt);
}

Pose Solid::unspun_after(double dt) const {
  return seconds_left_ > 0 ? interpolate(unspun_, target_, dt / seconds_left_) : unspun_;
}

glm::dquat Solid::turned_after(double dt) const {
  const double rate = glm::length(spin_);
  return rate > 0 ? glm::normalize(glm::angleAxis(rate * dt, spin_ / rate) * turned_) : turned_;
}

Pose Solid::spun(Pose pose, double dt) const {
  pose.orientation = turned_after(dt) * pose.orientation;
  return pose;
}

}  // namespace spindrift
