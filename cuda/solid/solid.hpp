// A solid, on the host. It is moved from outside, unless it has a body.
#pragma once

#include <memory>

#include "mesh/mesh.hpp"
#include "solid/body.hpp"
#include "solid/choreography.hpp"
#include "solid/height_map.hpp"
#include "solid/shape.hpp"

namespace spindrift {

class Archive;

// No point of the shape is further from its centre. Infinite for a plane.
double bounding_radius(Shape shape, const glm::dvec3& half);

// What a particle meets, besides the wall's friction.
struct ContactProperties {
  Collision collision = Collision::both;
  double restitution = 0;
  double contact_friction = 0;
  bool hollow = false;

  bool operator==(const ContactProperties&) const = default;
};

class Solid {
 public:
  Solid(Shape shape, const Pose& pose)
      : shape_(shape), unspun_(pose), target_(pose), last_pose_(pose) {}

  std::shared_ptr<const Mesh> mesh;  // if that is its shape; `half` keeps the mesh's proportions
  ContactProperties finish;
  std::optional<Body> body;
  bool is_weighed = false;  // the water's load on it is measured

  Shape shape() const { return shape_; }
  Pose pose() const { return pose_after(0); }
  Pose pose_after(double dt) const;
  const Pose& last_pose() const { return last_pose_; }  // before the last advance()
  const Pose& target() const { return target_; }
  double friction() const { return friction_; }
  // A body is not free while it is being steered.
  bool is_free() const { return body && seconds_left_ <= 0; }

  // Sets off from where it is, to arrive in `seconds`. With 0 it is there at once.
  void steer(const Pose& target, double seconds);
  // A steady turning on top of the steered pose, about the world's axes, in rad/s.
  // s: for one that joins a running scene, whose keyframes go by that scene's time.
  void set_age(double age) { age_ = age; }
  void set_spin(const glm::dvec3& spin) { spin_ = spin; }
  // From free slip, 0, to no slip, 1.
  void set_friction(double friction) { friction_ = friction; }
  // It stays where it is, so steer it afterwards. Says whether that is needed.
  bool set_choreography(const Choreography& choreography);
  // Ends its spin and its choreography where they have brought it.
  void settle();

  // A terrain's. It goes over to new ones at `speed`, in m/s, if they are as many.
  void set_heights(std::shared_ptr<const HeightMap> heights, double speed);
  const std::shared_ptr<const HeightMap>& heights() const { return heights_; }
  // m/s, at each of them, over the next `dt` seconds. Empty if they stay.
  std::vector<float> rising(double dt) const;

  // The furthest that any point of it would be steered, in metres. A plane has no end, so its
  // turning is measured at `lever` from its centre.
  double travel_to(const Pose& to, double lever) const;
  // No point of it will be faster in the coming step.
  double greatest_speed(double lever) const;
  // Its motion over the next `dt` seconds. A mesh or a terrain is in the host's memory.
  SolidView view(double dt) const;
  void advance(double dt);

  void transfer(Archive& archive);

 private:
  Pose unspun_after(double dt) const;
  void advance_heights(double dt);

  Shape shape_;
  glm::dvec3 spin_{0};
  double friction_ = 1;
  glm::dquat turned_{1, 0, 0, 0};  // by the spin, so far
  Pose unspun_, target_, last_pose_;
  double seconds_left_ = 0;
  Choreography choreography_;
  double age_ = 0, cycles_ = 0;  // s, and periods
  std::shared_ptr<const HeightMap> heights_, wanted_heights_;
  double rising_speed_ = 0;  // m/s
};

}  // namespace spindrift
