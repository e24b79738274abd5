#include "solid/solid.hpp"

#include <algorithm>
#include <limits>

namespace spindrift {
namespace {

double lever_of(Shape shape, const glm::dvec3& half, double plane_lever) {
  return shape == Shape::plane ? plane_lever : bounding_radius(shape, half);
}

Placement placement_of(const Pose& pose) {
  const glm::dmat3 axes = glm::mat3_cast(pose.orientation);
  return {to_vec3f(pose.centre), to_vec3f(axes[0]), to_vec3f(axes[1]), to_vec3f(axes[2]),
          to_vec3f(pose.half)};
}

}  // namespace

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
  if (body) *body = {body->density, body->hinge, body->home, body->grip};  // it arrives at rest
  if (seconds > 0) return;
  unspun_ = target;
  last_pose_ = pose();
}

bool Solid::set_choreography(const Choreography& choreography) {
  if (choreography == choreography_) return false;
  const Pose before = choreography_.offset_at(age_, cycles_);
  choreography_ = choreography;
  const Pose after = choreography_.offset_at(age_, cycles_);
  unspun_.centre += before.centre - after.centre;
  unspun_.orientation = glm::conjugate(after.orientation * turned_) * before.orientation * turned_ *
                        unspun_.orientation;
  return age_ > 0;
}

void Solid::settle() {
  unspun_ = pose();
  turned_ = {1, 0, 0, 0};
  spin_ = glm::dvec3(0);
  choreography_ = {};
}

void Solid::set_heights(std::shared_ptr<const HeightMap> heights, double speed) {
  wanted_heights_ = std::move(heights);
  rising_speed_ = speed;
  if (!heights_ || heights_->columns != wanted_heights_->columns ||
      heights_->rows != wanted_heights_->rows || std::isinf(speed))
    heights_ = wanted_heights_;
}

double Solid::greatest_speed(double lever) const {
  const double radius = lever_of(shape_, unspun_.half, lever);
  if (body && is_free()) {
    return glm::length(body->drift.linear) +
           glm::length(body->drift.angular) * (radius + glm::length(body->centre_of_mass));
  }
  const double own = glm::length(spin_) * radius + choreography_.greatest_speed(age_, radius) +
                     (heights_ != wanted_heights_ ? rising_speed_ : 0);
  return seconds_left_ > 0 ? own + travel_to(target_, lever) / seconds_left_ : own;
}

SolidView Solid::view(double dt) const {
  const Pose start = pose();
  const Pose end = pose_after(dt);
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
      // Outside a container is inside its wall, however far, and so is under the ground.
      .reach = shape_ == Shape::container || shape_ == Shape::terrain
                   ? std::numeric_limits<float>::infinity()
                   : static_cast<float>(reach),
      .mesh = mesh ? &mesh->view() : nullptr,
      .terrain = heights_ ? heights_->view() : TerrainView(),
      .collision = finish.collision,
      .is_hollow = finish.hollow,
      .restitution = static_cast<float>(finish.restitution),
      .contact_friction = static_cast<float>(finish.contact_friction)};
}

void Solid::advance(double dt) {
  last_pose_ = pose();
  unspun_ = unspun_after(dt);
  turned_ = turned_by(dt * spin_, turned_);
  seconds_left_ = std::max(0.0, seconds_left_ - dt);
  age_ += dt;
  cycles_ += dt / choreography_.period;
  if (heights_ != wanted_heights_) advance_heights(dt);
}

std::vector<float> Solid::rising(double dt) const {
  if (heights_ == wanted_heights_ || dt == 0) return {};
  const auto most = static_cast<float>(rising_speed_);
  const auto to_speed = static_cast<float>(2 * unspun_.half.y / dt);
  std::vector<float> rates = wanted_heights_->heights;
  for (std::size_t k = 0; k < rates.size(); ++k)
    rates[k] = clamp(to_speed * (rates[k] - heights_->heights[k]), -most, most);
  return rates;
}

void Solid::advance_heights(double dt) {
  HeightMap next = *heights_;
  bool has_arrived = true;
  for (std::size_t k = 0; const float rate : rising(dt)) {
    next.heights[k++] += static_cast<float>(rate * dt / (2 * unspun_.half.y));
    has_arrived = has_arrived && abs(rate) < static_cast<float>(rising_speed_);
  }
  heights_ = has_arrived ? wanted_heights_ : std::make_shared<const HeightMap>(std::move(next));
}

Pose Solid::unspun_after(double dt) const {
  if (seconds_left_ > 0) return interpolate(unspun_, target_, dt / seconds_left_);
  if (!body || dt == 0) return unspun_;
  Pose pose = unspun_;
  pose.orientation = turned_by(dt * body->drift.angular, pose.orientation);
  pose.centre = unspun_.to_world(body->centre_of_mass) + dt * body->drift.linear -
                pose.orientation * body->centre_of_mass;
  return pose;
}

Pose Solid::pose_after(double dt) const {
  Pose pose = unspun_after(dt);
  pose.orientation = turned_by(dt * spin_, turned_) * pose.orientation;
  if (choreography_.is_still()) return pose;
  const Pose offset = choreography_.offset_at(age_ + dt, cycles_ + dt / choreography_.period);
  return {pose.centre + offset.centre, offset.orientation * pose.orientation, pose.half};
}

}  // namespace spindrift
