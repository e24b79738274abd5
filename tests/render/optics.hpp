// A renderer, and a frame to put things in.
#pragma once

#include "render/headless_context.hpp"
#include "render/renderer.hpp"
#include "render/view.hpp"
#include "support/support.hpp"

namespace spindrift::test {

constexpr double kSpacing = 0.025;
constexpr Size kSize{480, 360};

// Water at rest in a box, as a lattice.
inline void pour(std::vector<FrameParticle>& particles, const glm::dvec3& low,
                 const glm::dvec3& high) {
  const glm::ivec3 count = glm::round((high - low) / kSpacing);
  for (int i = 0; i < count.x * count.y * count.z; ++i) {
    const glm::dvec3 cell(i % count.x, i / count.x % count.y, i / count.x / count.y);
    particles.push_back({to_vec3f(low + kSpacing * (cell + 0.5)), 30, 0, 0, 1000});
  }
}

inline std::size_t centre_of(Size size) {
  return size.pixels() / 2 + static_cast<std::size_t>(size.width) / 2;
}

class Optics : public testing::Test {
 protected:
  Optics() {
    frame.stage = {.extent = {glm::dvec3(-1), glm::dvec3(1)}, .spacing = kSpacing};
    look().colour = glm::dvec3(1);
    settings.shadows = false;
    settings.quality = Quality::high;
  }

  Look& look() { return frame.fluid_looks.front(); }

  void add_floor(double height) {
    frame.obstacles.push_back({Shape::plane, {.centre = {0, height, 0}}, {}});
  }
  void add_red_ball(const glm::dvec3& centre, double radius) {
    frame.obstacles.push_back(
        {Shape::sphere, {.centre = centre, .half = glm::dvec3(radius)}, {1, 0, 0}});
  }

  std::vector<glm::vec3> light(Size size = kSize) {
    frame.particles = water;
    renderer.draw(frame, camera, settings, size);
    return renderer.read_light();
  }

  // The middle of all that is red, and its area, in pixels. A thing under water may have
  // several images, so it can look only within `reach` pixels of a place.
  std::pair<glm::dvec2, int> find_red(Size size = kSize, std::optional<glm::dvec2> around = {},
                                      double reach = 45) {
    const std::vector<glm::vec3> picture = light(size);
    glm::dvec2 sum(0);
    int count = 0;
    for (int i = 0; i < size.width * size.height; ++i) {
      const glm::vec3 colour = picture[static_cast<std::size_t>(i)];
      const glm::dvec2 pixel = glm::dvec2(i % size.width, i / size.width) + 0.5;
      if (colour.r < 1.6F * colour.g || glm::distance(pixel, around.value_or(pixel)) > reach)
        continue;
      sum += pixel;
      ++count;
    }
    return {sum / static_cast<double>(count), count};
  }

  HeadlessContext context;
  Renderer renderer;
  Frame frame;
  std::vector<FrameParticle> water;
  RenderSettings settings;
  Camera camera{.distance = 2.5, .yaw = 20, .pitch = 40};
};

}  // namespace spindrift::test
