#include "session/instruments.hpp"

namespace spindrift {
namespace {

// m/s: of the point that a probe at `at` has been carried to.
glm::dvec3 own_velocity(const Probe& probe, const Session& session, const glm::dvec3& at) {
  const double step = session.level().statistics().last_step;
  if (step == 0) return glm::dvec3(0);
  return (ride_of(probe, session).to_world(at) - ride_of(probe, session, 0).to_world(at)) / step;
}

Twist load_of(const Probe& probe, const Session& session) {
  const Level& level = session.level();
  const std::optional<std::size_t> obstacle = obstacle_of(probe, session.scene());
  if (!obstacle && !level.solids().container) return {};
  return level.solids().load_on(obstacle, level.settings().rest_density());
}

}  // namespace

std::optional<std::size_t> obstacle_of(const Probe& probe, const Scene& scene) {
  for (std::size_t k = 0; k < scene.obstacles.size(); ++k) {
    const Obstacle& obstacle = scene.obstacles[k];
    if (probe.body.empty() ? probe.kind == ProbeKind::body_height && obstacle.density > 0
                           : obstacle.name == probe.body)
      return k;
  }
  return {};
}

Pose ride_of(const Probe& probe, const Session& session, double fraction) {
  const Scene& scene = session.scene();
  const Solids& solids = session.level().solids();
  const std::optional<std::size_t> obstacle = obstacle_of(probe, scene);
  if (!obstacle && !scene.container) return {};
  const Solid& solid = obstacle ? solids.obstacles.at(*obstacle) : solids.container.value();
  Pose home = obstacle ? pose_of(scene.obstacles[*obstacle], session.stage().origin)
                       : tank_of(scene, session.stage().origin);
  if (!obstacle) home.orientation = orientation_from(scene.container.value().rotation);
  const Pose now = interpolate(solid.last_pose(), solid.pose(), fraction);
  const glm::dquat turn = now.orientation * glm::conjugate(home.orientation);
  return {now.centre - turn * home.centre, turn};
}

double read(const Probe& probe, const Session& session) {
  const glm::dvec3& origin = session.stage().origin;
  const std::vector<Layer> water = session.simulation().layers();
  const Pose ride = ride_of(probe, session);
  const glm::dvec3 at = probe.at - origin;
  const Vec3f place = to_vec3f(ride.to_world(at));
  const auto axis = static_cast<int>(probe.axis);
  const glm::dvec3 way = glm::mat3_cast(ride.orientation)[axis];
  const std::optional<std::size_t> obstacle = obstacle_of(probe, session.scene());
  switch (probe.kind) {
    case ProbeKind::height:  // on a body that tumbles, a gauge that turned would be of no use
      return water_height(water, place, obstacle ? Pose().orientation : ride.orientation);
    case ProbeKind::pressure:
      return water_pressure(water, place);
    case ProbeKind::body_height:
      return obstacle ? origin.y + session.level().solids().obstacles[*obstacle].pose().centre.y
                      : 0;
    case ProbeKind::force:
      return load_of(probe, session).linear[axis];
    case ProbeKind::torque:
      return load_of(probe, session).angular[axis];
    case ProbeKind::velocity: {
      const std::optional<glm::dvec3> velocity = water_velocity(water, place);
      return velocity ? glm::dot(*velocity - own_velocity(probe, session, at), way) : 0;
    }
    case ProbeKind::discharge:
      return water_discharge(water, place, to_vec3f(way),
                             glm::dot(own_velocity(probe, session, at), way));
    default:
      return origin.x + water_front(water);
  }
}

}  // namespace spindrift
