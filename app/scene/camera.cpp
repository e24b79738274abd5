#include "scene/camera.hpp"

#include <algorithm>
#include <array>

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
  distance = std::max(back.x, back.y) / remoteness();
}

Camera camera_for(const CameraSettings& settings, const Stage& stage, double aspect) {
  Camera camera{
      settings.target - stage.origin, settings.distance, settings.yaw, settings.pitch, settings.fov,
      settings.is_orthographic};
  if (settings.distance == 0) camera.frame(stage.extent, aspect);
  return camera;
}

Camera camera_along(std::span<const CameraKey> keys, double time, const Stage& stage,
                    double aspect) {
  const auto last = std::ssize(keys) - 1;
  const auto key_at = [&](std::ptrdiff_t k) {
    return keys.begin()[std::clamp<std::ptrdiff_t>(k, 0, last)];
  };
  const auto next = std::partition_point(keys.begin(), keys.end(),
                                         [&](const CameraKey& key) { return key.time <= time; }) -
                    keys.begin();
  std::array<double, 4> times{};
  std::array<Camera, 4> near{};
  for (std::size_t k = 0; k < 4; ++k) {
    const CameraKey key = key_at(next - 2 + static_cast<std::ptrdiff_t>(k));
    times.at(k) = key.time;
    near.at(k) = camera_for(key.camera, stage, aspect);
    if (k > 0)
      near.at(k).yaw =
          near.at(k - 1).yaw + std::remainder(near.at(k).yaw - near.at(k - 1).yaw, 360.0);
  }
  const double span = times[2] - times[1];
  if (span <= 0) return near[1];
  // Catmull and Rom's curve, but at rest at the first key and the last.
  const double t = (time - times[1]) / span;
  const double into = times[0] < times[1] ? t * square(1 - t) * span / (times[2] - times[0]) : 0;
  const double out = times[2] < times[3] ? square(t) * (t - 1) * span / (times[3] - times[1]) : 0;
  const auto curve = [&](auto Camera::*field) {
    return glm::mix(near[1].*field, near[2].*field, glm::smoothstep(0.0, 1.0, t)) +
           into * (near[2].*field - near[0].*field) + out * (near[3].*field - near[1].*field);
  };
  return {curve(&Camera::target),
          std::max(curve(&Camera::distance), std::min(near[1].distance, near[2].distance) / 2),
          curve(&Camera::yaw), std::clamp(curve(&Camera::pitch), -90.0, 90.0),
          std::clamp(curve(&Camera::fov), 5.0, 120.0)};
}

CameraSettings settings_for(const Camera& camera, const glm::dvec3& origin) {
  return {camera.target + origin, camera.distance, std::remainder(camera.yaw, 360.0),
          camera.pitch,           camera.fov,      0,
          camera.is_orthographic};
}

}  // namespace spindrift
