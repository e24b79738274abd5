// What is seen of the flow, and probes that ride.
#include "session/flow_painter.hpp"
#include "support/flumes.hpp"

namespace spindrift::test {
namespace {

// A disc of water that turns as a rigid body about z.
class Rotation : public OnBackend {
 protected:
  static constexpr float kSpin = 3;  // rad/s
  static constexpr float kStep = 0.02F;

  static Vec3f velocity_at(Vec3f x) { return {-kSpin * x.y, kSpin * x.x, 0}; }
  static float radius_of(Vec3f x) { return std::hypot(x.x, x.y); }

  // Its particles are shaken off their lattice.
  FlowPicture paint(const FlowSettings& settings) {
    Simulation water(backend(), kStep, {.gravity = glm::dvec3(0), .solver = {}});
    std::vector<NewParticle> disc;
    for (Index k = 0; k < 20 * 20 * 4; ++k) {
      const Vec3f cell{signed_value(k % 20), signed_value(k / 20 % 20), signed_value(k / 400)};
      const Vec3f x = kStep * (cell - Vec3f{9.5F, 9.5F, 1.5F} + 0.3F * Random(k, 0).vector());
      if (radius_of(x) < 0.2F) disc.push_back({x, velocity_at(x)});
    }
    water.add_particles(disc);
    const Stage stage{.extent = {{-0.25, -0.25, -0.04}, {0.25, 0.25, 0.04}}, .spacing = kStep};
    return FlowPainter(backend()).paint(water, settings, stage, 0);
  }
};
SPINDRIFT_TEST_ON(Rotation, "cuda", "checked", "cpu");

TEST_P(Rotation, ArrowsAreTangentsThatGrowWithTheRadius) {
  const FlowPicture picture = paint({.arrows = true, .density = 0.5});
  ASSERT_GT(picture.strokes.size(), 150U);
  std::vector<float> seconds;  // length over speed
  for (std::size_t k = 0; k < picture.strokes.size(); k += 2) {
    const Vec3f tail = picture.strokes[k].from.position;
    const Vec3f tip = picture.strokes[k + 1].to.position;
    const Vec3f expected = velocity_at(0.5F * (tail + tip));
    ASSERT_LT(radius_of(0.5F * (tail + tip)), 0.21F);
    EXPECT_GT(dot(unit_vector(tip - tail), unit_vector(expected)), 0.9999F);
    EXPECT_NEAR(picture.strokes[k].from.value, length(expected), 0.003);
    seconds.push_back(length(tip - tail) / length(expected));
  }
  EXPECT_THAT(seconds, testing::Each(testing::FloatNear(seconds[0], 0.01F * seconds[0])));
  EXPECT_NEAR(picture.scale.value().high, kSpin * 0.2, 0.21);
}

TEST_P(Rotation, StreamlinesAreCirclesThatGoItsWay) {
  const FlowPicture picture = paint({.streamlines = true, .density = 0.5});
  ASSERT_GT(picture.strokes.size(), 400U);
  float first_radius = 0;
  for (std::size_t k = 0; k < picture.strokes.size(); ++k) {
    const auto& [from, to] = picture.strokes[k];
    if (k == 0 || !within(picture.strokes[k - 1].to.position, from.position, 1e-6F))
      first_radius = radius_of(from.position);
    EXPECT_NEAR(radius_of(to.position), first_radius, 0.1 * kStep);
    EXPECT_GT(dot(to.position - from.position, velocity_at(from.position)), 0);
  }
}

TEST_P(Rotation, SectionHasTwiceTheSpinForItsVorticity) {
  const FlowPicture picture = paint({.section = true, .colour_by = FlowColour::vorticity});
  int wet = 0;
  for (const glm::vec2& cell : picture.section) {
    if (cell.y < 0.5F) continue;
    ASSERT_NEAR(cell.x, 2 * kSpin, 0.02 * 2 * kSpin);
    ++wet;
  }
  EXPECT_NEAR(wet * 0.25 / static_cast<double>(picture.section.size()), M_PI * 0.04, 0.008);
  EXPECT_EQ(picture.scale, (ColourScale{ColourBy::vorticity, -6, 6}));
}

using Instruments = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Instruments);

TEST_P(Instruments, DyeLeavesItsRakeInStraightLinesAtTheWatersSpeed) {
  Scene scene = channel(0.03, {1.2, 0.18, 0.12}, 0.4);
  scene.solver.method = SolverMethod::flip;
  scene.flow = {.streaks = true, .rake_at = 0.2, .density = 0.25};
  Session session(scene, backend());
  session.run_until(1);
  const Tracers& tracers = session.simulation().tracers();
  const std::vector<Float4> dye = tracers.streaks().download();
  ASSERT_EQ(dye.size(), 3 * Tracers::kStreakLength);
  for (std::size_t first = 0; first < dye.size(); first += Tracers::kStreakLength) {
    std::size_t last = first;
    while (dye[last + 1].w > 0) ++last;
    EXPECT_NEAR(dye[last].xyz.x - dye[first].xyz.x, 0.4 * tracers.time(), 0.04);
    EXPECT_NEAR(dye[last].xyz.y, dye[first].xyz.y, 0.01);
  }
}

TEST_P(Instruments, GaugesRideWithASwayingTank) {
  for (const SolverMethod method : {SolverMethod::dfsph, SolverMethod::flip}) {
    Scene scene = tank(0.02, {0.4, 0.5, 0.12}, {0.4, 0.2, 0.12});
    scene.solver.method = method;
    scene.container->choreography = {.sway = {0.1, 0, 0}, .period = 4};
    scene.probes = {
        {.name = "p", .kind = ProbeKind::pressure, .at = {0, 0.06, 0.06}, .smoothing = 0.2},
        {"h", ProbeKind::height, {0.02, 0, 0.06}},
        {"u", ProbeKind::velocity, {0.05, 0.05, 0.06}}};
    Session session(scene, backend());
    auto curves = log_probes(session, 3);
    for (const Point& p : since(curves["p"], 0.8)) ASSERT_NEAR(p.y, 1373, 137);
    for (const Point& h : curves["h"]) ASSERT_NEAR(h.y, 0.2, 0.02);
    for (const Point& u : curves["u"]) ASSERT_NEAR(u.y, 0, 0.05);  // the tank has 0.16
  }
}

TEST_P(Instruments, MeterOnATowedBodyReadsTheTowAndChangesNothing) {
  Scene scene = tank(0.04, {1.6, 0.5, 0.16}, {1.6, 0.2, 0.16});
  scene.obstacles = {box({0.3, 0.4, 0.08}, glm::dvec3(0.08)),
                     box({1.4, 0.05, 0.08}, glm::dvec3(0.1))};
  scene.obstacles[0].name = "carriage";
  scene.obstacles[1].name = "rock";
  Session plain(scene, backend());
  scene.probes = {
      {.name = "u", .kind = ProbeKind::velocity, .at = {0.3, 0.1, 0.08}, .body = "carriage"},
      {.name = "rock", .kind = ProbeKind::force, .body = "rock"},
      {.name = "tank", .kind = ProbeKind::torque}};
  Session measured(scene, backend());
  Obstacle towed = scene.obstacles[0];
  towed.position.x += 0.8;
  for (Session* session : {&plain, &measured}) {
    session->apply(ChangeObstacle{0, towed, 1.0});
    session->run_until(0.5);
  }
  const Probe& meter = measured.scene().probes[0];
  EXPECT_NEAR(read(meter, measured), -0.8, 0.03);
  const glm::dvec3& origin = measured.stage().origin;
  EXPECT_NEAR(origin.x + ride_of(meter, measured).to_world(meter.at - origin).x, 0.7, 1e-6);
  EXPECT_EQ(measured.simulation().hash(), plain.simulation().hash());
}

}  // namespace
}  // namespace spindrift::test
