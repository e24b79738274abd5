#include "scene/camera.hpp"

#include <algorithm>

namespace spindrift {

glm::dvec3 direction_from(double yaw, double pitch) {
  const double around = glm::radians(yaw);
  const double above = glm::radians(pitch);
  return {std::sin(around) * std::cos(above), std::sin(above), std::cos(around) * std::cos(above)};
}

Ray Camera::ray_through(const glm::dvec2& pixel, const glm::dvec2& size) const {
  const glm::dvec2 offset = (2.0 * pixel - size) / size.y * tan_half_fov();
  return {eye(), glm::normalize(forward() + offset.x * right() - offset.y * up())};
}

glm::dvec2 Camera::pixel_of(const glm::dvec3& point, const glm::dvec2& size) const {
  const glm::dvec3 seen = point - eye();
  const glm::dvec2 offset(glm::dot(seen, right()), -glm::dot(seen, up()));
  return (offset / glm::dot(seen, forward()) / tan_half_fov() * size.y + size) / 2.0;
}

void Camera::frame(const Extent& extent, double aspect) {
  constexpr double kFill = 0.94;  // of the picture
  const double tangent = kFill * tan_half_fov();
  // Each corner keeps the eye behind four planes. Along each of the picture's axes, the eye goes
  // where the two tightest ones meet.
  glm::dvec2 high(-std::numeric_limits<double>::infinity());
  glm::dvec2 low = -high;
  const glm::dvec2 spread(tangent * aspect, tangent);
  for (int corner = 0; corner < 8; ++corner) {
    const glm::dvec3 p =
        (glm::dvec3(corner & 1, corner >> 1 & 1, corner >> 2) - 0.5) * extent.size();
    const glm::dvec2 across(glm::dot(p, right()), glm::dot(p, up()));
    high = glm::max(high, across - spread * glm::dot(p, forward()));
    low = glm::min(low, across + spread * glm::dot(p, forward()));
  }
  const glm::dvec2 middle = (high + low) / 2.0;
  const glm::dvec2 back = (high - low) / (2.0 * spread);
  target = extent.centre() + middle.x * right() + middle.y * up();
  distance = std::max(back.x, back.y);
}

Camera camera_for(const CameraSettings& settings, const Stage& stage, double aspect) {
  Camera camera{settings.target - stage.origin, settings.distance, settings.yaw, settings.pitch,
                settings.fov};
  if (settings.distance == 0) camera.frame(stage.extent, aspect);
  return camera;
}

CameraSettings settings_for(const Camera& camera, const glm::dvec3& origin) {
  return {camera.target + origin, camera.distance, std::remainder(camera.yaw, 360.0), camera.pitch,
          camera.fov};
}

}  // namespace spindrift
