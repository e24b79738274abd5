#include "render/canvas.hpp"

#include <algorithm>

#include "render/lettering.hpp"

namespace spindrift {

template <class Cover>
void Canvas::paint(glm::vec2 low, glm::vec2 high, Rgba colour, const Cover& cover) {
  const glm::vec2 whole(size_.width, size_.height);
  const glm::ivec2 first = glm::clamp(glm::floor(low), glm::vec2(0), whole);
  const glm::ivec2 end = glm::clamp(glm::ceil(high), glm::vec2(0), whole);
  const glm::vec4 opaque(glm::vec3(colour), 255);
  for (int y = first.y; y < end.y; ++y) {
    auto pixel = pixels_.begin() + std::ptrdiff_t{y} * size_.width + first.x;
    for (int x = first.x; x < end.x; ++x, ++pixel) {
      const float share = std::min(cover(glm::vec2(x, y) + 0.5F), 1.0F);
      if (share > 0)
        *pixel =
            glm::mix(glm::vec4(*pixel), opaque, share * static_cast<float>(colour.a) / 255) + 0.5F;
    }
  }
}

void Canvas::line(glm::vec2 from, glm::vec2 to, Rgba colour, float width) {
  const glm::vec2 way = to - from;
  const float reach = width / 2 + 0.5F;
  paint(glm::min(from, to) - reach, glm::max(from, to) + reach, colour, [&](glm::vec2 at) {
    const float along = glm::dot(at - from, way) / std::max(glm::dot(way, way), 1e-9F);
    return reach - glm::distance(at, from + std::clamp(along, 0.0F, 1.0F) * way);
  });
}

void Canvas::text(std::string_view words, glm::vec2 corner, Rgba colour, float size) {
  constexpr float kBaseline = 0.8F;
  const Size box{
      static_cast<int>(std::min(width_of(words, size), static_cast<float>(size_.width))) + 2,
      static_cast<int>(1.2F * size) + 1};
  Lettering lettering(box, size);
  lettering.write(words, 0, static_cast<int>(std::lround(kBaseline * size)));
  const glm::vec2 low = glm::round(corner);
  paint(low, low + glm::vec2(box.width, box.height), colour, [&](glm::vec2 at) {
    const glm::ivec2 own = at - low;
    return static_cast<float>(lettering.pixels()[own.y * box.width + own.x]) / 255;
  });
}

float Canvas::width_of(std::string_view words, float size) {
  return Lettering({}, size).width_of(words);
}

void Canvas::card(glm::vec2 corner, glm::vec2 size, float rounding, Rgba colour) {
  paint(corner, corner + size, colour, [&](glm::vec2 at) {
    const glm::vec2 beyond = glm::abs(at - corner - size / 2.0F) - size / 2.0F + rounding;
    return 0.5F + rounding - glm::length(glm::max(beyond, 0.0F));
  });
}

}  // namespace spindrift
