// A flume in the picture.
#include "render/chart_drawing.hpp"
#include "render/optics.hpp"
#include "support/flumes.hpp"

namespace spindrift::test {
namespace {

using FlumePicture = Optics;

// Seen from the end, the water is a flat face at every moment of the sides' jumps. From above, its
// surface runs level up to that face.
TEST_F(FlumePicture, WaterIsCutOffCleanlyAtOpenSidesAndAtSeams) {
  const auto backend = make_backend("cpu");
  FramePool pool(*backend);
  for (const int kind : {0, 1, 2, 3}) {
    Scene scene = channel(0.025, {0.5, 0.2, 0.3}, 0.3);
    scene.solver.method = kind % 2 == 0 ? SolverMethod::dfsph : SolverMethod::flip;
    if (kind >= 2) scene.flume = {};
    scene.container->periodic.x = kind >= 2;
    Session session(scene, *backend);
    for (const double time : {0.2, 0.23, 0.26}) {
      session.run_until(time);
      const Frame moment = session.frame(time, pool);
      const Pose& box = moment.container.value();
      const auto normal_at = [&](const glm::dvec3& local, double yaw, double pitch) {
        renderer.draw(moment, {box.to_world(local), 1.5, yaw, pitch, 10}, {.quality = Quality::low},
                      {64, 64});
        return renderer.read_surface()[centre_of({64, 64})];
      };
      EXPECT_GT(normal_at({box.half.x, -0.1, 0}, 80, 10).x, 0.999) << kind;
      EXPECT_LT(normal_at({-box.half.x, -0.1, 0}, -80, 10).x, -0.999) << kind;
      EXPECT_GT(normal_at({box.half.x - 0.01, 0, 0}, 0, 80).y, 0.97) << kind;
    }
  }
}

TEST_F(FlumePicture, SectionAndStrokesHaveTheLegendsColoursWhereTheyLie) {
  auto flow = std::make_shared<FlowPicture>();
  flow->plane = {{-0.5, 0, 0}, {1, 0, 0}, {0, 0.5, 0}};
  flow->cells = {2, 1};
  flow->section = {{-1, 1}, {1, 1}};
  flow->scale = {ColourBy::vorticity, -2, 2};
  flow->strokes = {{{{-0.5F, -0.2F, 0}, 0, 4}, {{0.5F, -0.2F, 0}, 0, 4}}};
  frame.flow = flow;
  camera = {.distance = 2.5};
  const std::vector<glm::vec3> picture = light();
  const auto at = [&](const glm::dvec3& point) {
    const glm::ivec2 pixel = camera.pixel_of(point, {kSize.width, kSize.height});
    return *(picture.begin() + std::ptrdiff_t{pixel.y} * kSize.width + pixel.x);
  };
  EXPECT_GT(at({-0.4, 0.25, 0}).b, 10 * at({-0.4, 0.25, 0}).r);
  EXPECT_GT(at({0.4, 0.25, 0}).r, 10 * at({0.4, 0.25, 0}).b);
  EXPECT_NEAR(at({0, -0.2, 0}).g, 0.95, 0.01);
}

TEST_F(FlumePicture, PlotFitsItsCurveAndIsPartOfThePicture) {
  const Curve level{{0, 100}, {18, 140}, {20, 150}, {22, 120}};
  const std::array charts{Chart{"Level", "m", {{level, Ink::alert}}, 5}};
  const ChartLayout layout(charts[0], {0, 0}, {400, 200}, 16);
  EXPECT_EQ(layout.x.low, 17);
  EXPECT_EQ(layout.y.low, 120);
  EXPECT_EQ(layout.y.high, 150);

  const auto count_red = [&](std::span<const Chart> shown) {
    renderer.draw(frame, camera, settings, {960, 540}, {.charts = shown});
    const std::vector<std::uint8_t> rgb = renderer.read_picture().rgb;
    int count = 0;
    for (std::size_t k = 0; k < rgb.size(); k += 3)
      count += rgb[k] > 2 * rgb[k + 1] && rgb[k] > 150 ? 1 : 0;
    return count;
  };
  EXPECT_EQ(count_red({}), 0);
  EXPECT_GT(count_red(charts), 200);
}

}  // namespace
}  // namespace spindrift::test
