// A camera that orbits a target. Positions are measured from the stage's origin.
#pragma once

#include "scene/frame.hpp"

namespace spindrift {

struct Ray {
  glm::dvec3 origin;
  glm::dvec3 direction;  // of length 1
};

// Yaw 0 is +z and 90 is +x; pitch is above the horizon. In degrees.
glm::dvec3 direction_from(double yaw, double pitch);

struct Camera {
  glm::dvec3 target{0};
  double distance = 1;
  double yaw = 0, pitch = 0, fov = 35;  // degrees
  bool is_orthographic = false;

  // An orthographic camera is one that stands very far back, and zooms in to match. A thing as far
  // behind the target as the picture is high then moves by a pixel in 1,000.
  double remoteness() const { return is_orthographic ? 256 : 1; }
  double range() const { return remoteness() * distance; }  // m, from the eye to the target
  double reach() const { return range() + 4 * distance; }   // m: the furthest that a drag goes
  glm::dvec3 eye() const { return target - range() * forward(); }
  glm::dvec3 forward() const { return -direction_from(yaw, pitch); }
  glm::dvec3 right() const { return direction_from(yaw + 90, 0); }
  glm::dvec3 up() const { return glm::cross(right(), forward()); }
  double tan_half_fov() const { return std::tan(glm::radians(fov) / 2) / remoteness(); }
  // m: the height that the picture covers, at the depth of a point.
  double height_at(const glm::dvec3& point) const {
    return 2 * tan_half_fov() * glm::dot(point - eye(), forward());
  }

  // Pixels count from the top left of a picture of this size.
  Ray ray_through(const glm::dvec2& pixel, const glm::dvec2& size) const;
  glm::dvec2 pixel_of(const glm::dvec3& point, const glm::dvec2& size) const;

  // Keeps its direction, and moves to where the extent just fits the picture.
  void frame(const Extent& extent, double aspect);
};

Camera camera_for(const CameraSettings& settings, const Stage& stage, double aspect);
// On a smooth curve through the keys, of which there must be one. A key with no distance frames the
// stage.
Camera camera_along(std::span<const CameraKey> keys, double time, const Stage& stage,
                    double aspect);
CameraSettings settings_for(const Camera& camera, const glm::dvec3& origin);

}  // namespace spindrift
