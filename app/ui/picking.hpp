// What lies under the cursor.
#pragma once

#include <functional>

#include "scene/camera.hpp"

namespace spindrift {

struct Hit {
  std::size_t index;  // in the scene's list
  glm::dvec3 point;
};

// The nearest obstacle on a ray, of those whose number `counts`. Planes are left out, or they would
// take every click.
std::optional<Hit> pick_obstacle(const Frame& frame, const Ray& ray,
                                 const std::function<bool(std::size_t)>& counts = {});

// Where a ray meets a plane, unless that is behind it or beyond `reach`.
std::optional<glm::dvec3> meet_plane(const Ray& ray, const glm::dvec3& point,
                                     const glm::dvec3& normal, double reach);

// The point of a line that lies under a ray from the camera. `direction` has length 1.
std::optional<glm::dvec3> meet_axis(const Camera& camera, const Ray& ray, const glm::dvec3& point,
                                    const glm::dvec3& direction);

}  // namespace spindrift
