#include "render/water_picker.hpp"

#include "render/view.hpp"

namespace spindrift {

std::optional<glm::dvec3> WaterPicker::pick(const Picture& picture, const glm::dvec2& place,
                                            gl::Answer answer) {
  if (place != glm::fract(place)) {
    nearness_.cancel();
    return picked_ = std::nullopt;
  }
  nearness_.poll(
      answer, [&] { request(picture, place); },
      [&](const Nearness& nearness) { picked_ = point_at(nearness); });
  return picked_;
}

void WaterPicker::request(const Picture& picture, const glm::dvec2& place) {
  const auto size_of = [](const gl::Texture& texture) {
    return glm::dvec2(texture.size().width, texture.size().height);
  };
  const auto read = [&](const gl::Texture& texture, GLenum format, std::size_t offset) {
    const glm::ivec2 texel(place * size_of(texture));
    glGetTextureSubImage(texture.id(), 0, texel.x, texture.size().height - 1 - texel.y, 0, 1, 1, 1,
                         format, GL_FLOAT, sizeof(Nearness),
                         reinterpret_cast<void*>(offset));  // NOLINT(*-int-to-ptr)
  };
  nearness_.request([&] {
    read(picture.scene_nearness, GL_DEPTH_COMPONENT, offsetof(Nearness, scene));
    if (picture.surface != nullptr) read(*picture.surface, GL_RGBA, offsetof(Nearness, surface));
  });
  const glm::dvec2 size = size_of(picture.scene_nearness);
  const Ray ray = picture.camera.ray_through(glm::floor(place * size) + 0.5, size);
  const double near_plane = near_plane_of(picture.camera);
  sight_ = {ray, near_plane / glm::dot(ray.direction, picture.camera.forward()),
            1e-4 * near_plane / picture.camera.remoteness(), picture.surface != nullptr,
            picture.floor_height};
}

std::optional<glm::dvec3> WaterPicker::point_at(const Nearness& nearness) const {
  const float water = sight_.has_surface ? nearness.surface.w : nearness.scene;
  if (water == 0 || water < nearness.scene) return std::nullopt;
  const glm::dvec3 point = sight_.ray.origin + sight_.near_along / water * sight_.ray.direction;
  if (sight_.floor_height && point.y < *sight_.floor_height + sight_.slack / water)
    return std::nullopt;
  return point;
}

}  // namespace spindrift
