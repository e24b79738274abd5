#include "ui/picking.hpp"

#include "scene/shaded_mesh.hpp"

namespace spindrift {
namespace {

// Sphere tracing (Hart 1996), on the same distances that the water feels. A terrain's is only
// that of a tangent plane, and is taken in short steps.
std::optional<double> distance_to(const FrameObstacle& obstacle, const Ray& ray) {
  constexpr int kMostSteps = 1000;
  const Pose& pose = obstacle.pose;
  const double radius = bounding_radius(obstacle.shape, pose.half);
  const double end = glm::distance(ray.origin, pose.centre) + radius;
  double along = std::max(0.0, end - 2 * radius);
  const auto local = [&](double distance) {
    return to_vec3f(pose.to_local(ray.origin + distance * ray.direction));
  };
  if (obstacle.mesh) {
    const auto per_unit = static_cast<float>(1 / radius);
    const auto [face, share] = obstacle.mesh->view().tree.first_on(
        per_unit * local(along), per_unit * (local(end) - local(along)));
    return face != kNoFace ? std::optional(glm::mix(along, end, share)) : std::nullopt;
  }
  for (int step = 0; step < kMostSteps && along < end; ++step) {
    const double gap =
        obstacle.heights
            ? nearest_on(obstacle.heights->view(), to_vec3f(pose.half), local(along)).distance
            : nearest_on(obstacle.shape, to_vec3f(pose.half), local(along)).distance;
    if (gap < 1e-3 * radius) return along;
    along += obstacle.heights ? std::min(gap, radius / 100) : gap;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Hit> pick_obstacle(const Frame& frame, const Ray& ray,
                                 const std::function<bool(std::size_t)>& counts) {
  std::optional<Hit> hit;
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < frame.obstacles.size(); ++i) {
    if (frame.obstacles[i].shape == Shape::plane || !frame.obstacles[i].is_visible ||
        (counts && !counts(i)))
      continue;
    const std::optional<double> distance = distance_to(frame.obstacles[i], ray);
    if (!distance || *distance >= nearest) continue;
    nearest = *distance;
    hit = {i, ray.origin + nearest * ray.direction};
  }
  return hit;
}

std::optional<glm::dvec3> meet_plane(const Ray& ray, const glm::dvec3& point,
                                     const glm::dvec3& normal, double reach) {
  const double along = glm::dot(point - ray.origin, normal) / glm::dot(ray.direction, normal);
  if (!(along > 0 && along < reach)) return std::nullopt;
  return ray.origin + along * ray.direction;
}

// In the plane of the line that most nearly faces the eye.
std::optional<glm::dvec3> meet_axis(const Camera& camera, const Ray& ray, const glm::dvec3& point,
                                    const glm::dvec3& direction) {
  const glm::dvec3 sight = point - camera.eye();
  const auto met =
      meet_plane(ray, point, sight - glm::dot(sight, direction) * direction, camera.reach());
  return met ? std::optional(point + glm::dot(*met - point, direction) * direction) : std::nullopt;
}

}  // namespace spindrift
