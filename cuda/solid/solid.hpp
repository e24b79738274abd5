// A solid that is moved from outside: it pushes water, and water does not push back.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "solid/shape.hpp"

namespace spindrift {

inline Vec3f to_vec3f(const glm::dvec3& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

inline glm::dvec3 to_dvec3(Vec3f v) {
  return {v.x, v.y, v.z};
}

struct Pose {
  glm::dvec3 centre{0};  // m, from the scene's origin
  glm::dquat orientation{1, 0, 0, 0};
  glm::dvec3 half{0};  // m; see nearest_on()
};

// The pose a fraction of the way from one to another, at constant speeds.
Pose interpolate(const Pose& from, const Pose& to, double fraction);

// No point of the shape is further from its centre. Infinite for a plane.
double bounding_radius(Shape shape, const glm::dvec3& half);

class Solid {
 public:
  Solid(Shape shape, const Pose& pose)
      : shape_(shape), unspun_(pose), target_(pose), last_pose_(pose) {}

  Shape shape() const { return shape_; }
  Pose pose() const { return spun(unspun_, 0); }
  const Pose& last_pose() const { return last_pose_; }  // before the last advance()

  // Sets off from where it is, to arrive in `seconds`. With 0 it is there at once.
  void steer(const Pose& target, double seconds);
  // A steady turning on top of the steered pose, about the world's axes, in rad/s.
  void set_spin(const glm::dvec3& spin) { spin_ = spin; }
  // From free slip, 0, to no slip, 1.
  void set_friction(double friction) { friction_ = friction; }

  // The furthest that any point of it would be steered, in metres. A plane has no end, so its
  // turning is measured at `lever` from its centre.
  double travel_to(const Pose& to, double lever) const;
  // No point of it will be faster in the coming step.
  double greatest_speed(double lever) const;
  // Its motion over the next `dt` seconds.
  SolidView view(double dt) const;
  void advance(double dt);

 private:
  Pose unspun_after(double dt) const;
  glm::dquat turned_after(double dt) const;
  Pose spun(Pose pose, double dt) const;

  Shape shape_;
  glm::dvec3 spin_{0};
  double friction_ = 1;
  glm::dquat turned_{1, 0, 0, 0};  // by the spin, so far
  Pose unspun_, target_, last_pose_;
  double seconds_left_ = 0;
};

}  // namespace spindrift
