#include "ui/picking.hpp"

namespace spindrift {
namespace {

// Sphere tracing (Hart 1996), on the same distances that the water feels.
std::optional<double> distance_to(const FrameObstacle& obstacle, const Ray& ray) {
  constexpr int kMostSteps = 200;
  const Pose& pose = obstacle.pose;
  const double radius = bounding_radius(obstacle.shape, pose.half);
  const double end = glm::distance(ray.origin, pose.centre) + radius;
  double along = 0;
  for (int step = 0; step < kMostSteps && along < end; ++step) {
    const glm::dvec3 local =
        glm::conjugate(pose.orientation) * (ray.origin + along * ray.direction - pose.centre);
    const double gap = nearest_on(obstacle.shape, to_vec3f(pose.half), to_vec3f(local)).distance;
    if (gap < 1e-3 * radius) return along;
    along += gap;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Hit> pick_obstacle(const Frame& frame, const Ray& ray) {
  std::optional<Hit> hit;
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < frame.obstacles.size(); ++i) {
    if (frame.obstacles[i].shape == Shape::plane) continue;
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

}  // namespace spindrift
