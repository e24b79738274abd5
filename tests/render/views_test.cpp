// The orthographic camera, things that are hidden, and planes that end at the tank.
#include <numbers>

#include "render/optics.hpp"

namespace spindrift::test {
namespace {

using Views = Optics;

TEST_F(Views, OrthographicCameraShowsABallAsLargeFarAwayAsNear) {
  camera = {.distance = 2.5, .is_orthographic = true};
  settings.bloom = 0;
  const double per_metre = kSize.height / (5 * std::tan(glm::radians(camera.fov) / 2));
  for (const double z : {-0.8, 0.8}) {
    frame.obstacles.clear();
    add_red_ball({0.6, 0.3, z}, 0.2);
    const auto [middle, area] = find_red();
    EXPECT_LT(glm::distance(middle, glm::dvec2(240, 180) + per_metre * glm::dvec2(0.6, -0.3)), 1.5)
        << z;
    EXPECT_NEAR(std::sqrt(area / std::numbers::pi), 0.2 * per_metre, 1.5) << z;
  }
}

TEST_F(Views, WaterKeepsItsSmoothSurfaceWhenSeenOrthographically) {
  camera = {.distance = 2.5, .yaw = 20, .pitch = 40, .is_orthographic = true};
  pour(water, {-0.5, -0.2, -0.5}, {0.5, 0, 0.5});
  light();
  const auto surface = renderer.read_surface();
  for (std::size_t k = 0; k < 40; ++k) EXPECT_GT(surface[centre_of(kSize) + k].y, 0.995) << k;
  EXPECT_LT(glm::length(renderer.water_at({0.5, 0.5}).value_or(glm::dvec3(1))), kSpacing);
}

TEST_F(Views, HiddenThingsLeaveNoMarkAndATiltedPlaneEndsAtTheTank) {
  const auto backend = make_backend("cpu");
  FramePool pool(*backend);
  Scene scene = tank(0.05, {1, 0.5, 0.4}, {0.2, 0.1, 0.4});
  Obstacle& beach = scene.obstacles.emplace_back(box({0.5, 0, 0}, glm::dvec3(1)));
  beach.shape = Shape::plane;
  beach.rotation.z = 30;
  beach.colour = {1, 0, 0};
  Session session(scene, *backend);
  camera = {glm::dvec3(0.5, 0.25, 0.2) - session.stage().origin, 3, 0, 1, 35, true};
  const auto red_area = [&] {
    frame = session.frame(0, pool);
    frame.storage = nullptr;  // with no water
    return find_red().second;
  };
  const double per_metre = kSize.height / (6 * std::tan(glm::radians(camera.fov) / 2));
  EXPECT_NEAR(red_area() / square(per_metre), 0.125 * std::tan(glm::radians(30.0)), 0.01);
  session.apply(SetParameter{"obstacles[0].visible", false});
  EXPECT_EQ(red_area(), 0);
}

}  // namespace
}  // namespace spindrift::test
