// Finds the point of the water that shows at a place in a picture, from the picture's depths.
#pragma once

#include "render/readback.hpp"
#include "scene/camera.hpp"

namespace spindrift {

class WaterPicker {
 public:
  struct Picture {
    const gl::Texture& scene_nearness;
    const gl::Texture* surface;  // the water's; null in the particles mode
    Camera camera;
    std::optional<double> floor_height;  // m
  };

  // `place` is from (0, 0) at the top left to (1, 1). A lagging answer is for an earlier call.
  std::optional<glm::dvec3> pick(const Picture& picture, const glm::dvec2& place,
                                 gl::Answer answer);

 private:
  struct Nearness {
    glm::vec4 surface;  // in w
    float scene;
  };

  // What turns a nearness into a point.
  struct Sight {
    Ray ray;
    double near_along;  // m along it, to the near plane
    double slack;       // m at the near plane: what lies within this of the floor is the floor
    bool has_surface;
    std::optional<double> floor_height;
  };

  void request(const Picture& picture, const glm::dvec2& place);
  std::optional<glm::dvec3> point_at(const Nearness& nearness) const;

  gl::Readback<Nearness> nearness_;
  Sight sight_{};  // of the last request
  std::optional<glm::dvec3> picked_;
};

}  // namespace spindrift
