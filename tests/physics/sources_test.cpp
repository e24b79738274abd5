// Emitters, drains, force fields and solids that move by themselves.
#include <fmt/core.h>

#include <numbers>

#include "probe/probes.hpp"
#include "support/meshes.hpp"

namespace spindrift::test {
namespace {

using Flows = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Flows);

Scene tap(double radius, double speed) {
  Scene scene;
  scene.container = {.max = {0.6, 1, 0.4}};
  scene.emitters = {
      {"",
       {.position = {0.1, 0.5, 0.2}, .direction = {2, -1, 0.3}, .radius = radius, .speed = speed}}};
  return scene;
}

double count_of(const Session& session) {
  return session.level().particles().count();
}

double level_at(const Session& session, double x, double z) {
  return water_height(session.simulation().layers(),
                      to_vec3f(glm::dvec3(x, 0, z) - session.stage().origin));
}

TEST_P(Flows, EmitterDeliversItsAreaTimesItsSpeedInAirAndUnderWater) {
  for (const auto& [radius, speed, pool] :
       {std::tuple(0.008, 3.0, 0.0), {0.027, 1, 0}, {0.05, 2, 0}, {0.04, 1.5, 0.2}}) {
    Scene scene = tap(radius, speed);
    if (pool > 0) {
      scene.blocks = {{"", {0, 0, 0}, {0.6, pool, 0.4}}};
      scene.emitters[0].nozzle.position.y = pool / 2;
    }
    Session session(scene, backend());
    const double before = count_of(session);
    session.run_until(1);
    const double ratio = (count_of(session) - before) * cube(scene.spacing) /
                         (std::numbers::pi * square(radius) * speed);
    fmt::print("radius {}, pool {}: {:.3f} of it\n", radius, pool, ratio);
    EXPECT_NEAR(ratio, 1, 0.03) << radius;
    EXPECT_LT(session.simulation().statistics().mean_density_error, 0.001);
    EXPECT_EQ(count_escaped(session), 0);
  }
}

// What came out of the scene's one emitter, over its area times its speed.
double share_delivered(const Session& session) {
  const Nozzle& nozzle = session.scene().emitters[0].nozzle;
  return static_cast<double>(session.level().sources().statistics().emitted) *
         cube(session.scene().spacing) /
         (std::numbers::pi * square(nozzle.radius) * nozzle.speed * session.time());
}

TEST_P(Flows, SpringDeliversItsFlowFromTheFloorOrJustAboveIt) {
  for (const double height : {0.0, 0.02, 0.03}) {
    Scene scene;
    scene.container = {.min = {-0.15, 0, -0.15}, .max = {0.15, 1, 0.15}};
    scene.emitters = {
        {"", {.position = {0, height, 0}, .direction = {0, 1, 0}, .radius = 0.05, .speed = 0.35}}};
    Session session(scene, backend());
    session.run_until(3);
    EXPECT_NEAR(share_delivered(session), 1, 0.03) << height;
    EXPECT_FALSE(session.level().sources().statistics().is_blocked());
    EXPECT_EQ(count_escaped(session), 0);
  }
}

TEST_P(Flows, EmitterFillsANarrowRiserFromBelow) {
  for (const double viscosity : {1e-6, 0.01}) {
    Scene scene;
    scene.container = {.min = {-0.06, 0, -0.06}, .max = {0.06, 1.5, 0.06}};
    scene.fluids[0].physics.viscosity = viscosity;
    scene.emitters = {{"", {.direction = {0, 1, 0}, .radius = 0.06, .speed = 0.5}}};
    Session session(scene, backend());
    session.run_until(2);
    EXPECT_NEAR(share_delivered(session), 1, 0.03) << viscosity;
    EXPECT_NEAR(level_at(session, 0, 0), std::numbers::pi / 4, 2 * scene.spacing) << viscosity;
  }
}

TEST_P(Flows, JetUnderWaterDoesNotShortenTheStep) {
  const auto steps_with_nozzle_at = [&](double height) {
    Scene scene = tank(0.025, {0.8, 0.4, 0.2}, {0.8, 0.15, 0.2});
    scene.emitters = {{"", {.position = {0.2, height, 0.1}, .direction = {1, 0, 0}, .speed = 0.5}}};
    Session session(scene, backend());
    const double before = count_of(session);
    session.run_until(1);
    EXPECT_NEAR(share_delivered(session), 1, 0.03);
    EXPECT_EQ(count_of(session) - before, session.level().sources().statistics().emitted);
    return static_cast<double>(session.level().statistics().steps);
  };
  EXPECT_LT(steps_with_nozzle_at(0.075), 1.5 * steps_with_nozzle_at(0.3));
}

TEST_P(Flows, ShortBurstUnderWaterIsDeliveredAndNothingAfterIt) {
  Scene scene = tank(0.02, {0.6, 0.6, 0.4}, {0.6, 0.3, 0.4});
  scene.emitters = {{"",
                     {.position = {0.2, 0.15, 0.2},
                      .direction = {1, 0, 0},
                      .radius = 0.05,
                      .speed = 1,
                      .start = 0.05,
                      .stop = 0.15}}};
  Session session(scene, backend());
  session.run_until(0.2);
  const std::uint64_t emitted = session.level().sources().statistics().emitted;
  const double layer = std::numbers::pi * square(0.05 / scene.spacing);
  EXPECT_NEAR(static_cast<double>(emitted), 5 * layer, layer / 2);
  for (const double radius : {0.002, 0.1}) {
    session.submit({session.time(), SetParameter{"emitters[0].radius", radius}});
    session.run_until(session.time() + 0.02);
  }
  EXPECT_EQ(session.level().sources().statistics().emitted, emitted);
}

TEST_P(Flows, EmitterRestartsPausesAtTheBudgetAndNeverRepeatsAnId) {
  Scene scene = tap(0.04, 0);
  scene.sources.budget = 500;
  Session session(scene, backend());
  session.submit({0.2, SetParameter{"emitters[0].speed", 2.0}});
  session.run_until(0.2);
  EXPECT_EQ(count_of(session), 0);
  session.run_until(1);
  EXPECT_THAT(count_of(session), testing::AllOf(testing::Gt(480), testing::Le(500)));
  EXPECT_TRUE(session.level().sources().statistics().is_paused);

  session.submit({1, HoldEraser{Drain{{0.3, 0, 0.3}, 2}}});
  session.step();
  EXPECT_EQ(count_of(session), 0);
  session.submit({1, HoldEraser{}});
  session.submit({1, HoldHose{scene.emitters[0].nozzle}});
  session.run_until(1.2);
  const std::vector<Index> ids = session.level().particles().id.download();
  EXPECT_FALSE(session.level().sources().statistics().is_paused);
  EXPECT_EQ(std::set(ids.begin(), ids.end()).size(), ids.size());
  EXPECT_GT(*std::set(ids.begin(), ids.end()).begin(), 480U);
}

TEST_P(Flows, FullTankStopsItsEmitterGently) {
  Scene scene = tap(0.04, 2);
  scene.container = {.min = {0, 0.4, 0.1}, .max = {0.2, 0.6, 0.3}};
  Session session(scene, backend());
  session.run_until(1.5);
  EXPECT_NEAR(count_of(session), 1000, 100);
  EXPECT_TRUE(session.level().sources().statistics().is_blocked());
  EXPECT_EQ(count_escaped(session), 0);
}

// The root of the level then falls steadily.
TEST_P(Flows, TankEmptiesThroughAHoleByTorricellisLaw) {
  const auto [early, late] = discharge_coefficients(backend(), SolverMethod::dfsph);
  fmt::print("discharge coefficients: {:.2f}, then {:.2f}\n", early, late);
  EXPECT_THAT((early + late) / 2,
              testing::AllOf(testing::Gt(0.5), testing::Lt(0.75)));  // a sharp edge has 0.61
  EXPECT_NEAR(late / early, 1, 0.08);
}

TEST_P(Flows, WaterIsLostOnlyWhereNothingCouldCatchIt) {
  Scene scene;
  scene.blocks = {{"", {0, 0, 0}, glm::dvec3(0.04)}};
  const auto count_at = [&](double time) {
    Session session(scene, backend());
    session.run_until(time);
    return count_of(session);
  };
  EXPECT_EQ(count_at(2), 8);  // 1,000 spacings take 2.02 s
  EXPECT_EQ(count_at(2.1), 0);
  scene.obstacles = {box({0, -30, 0}, {})};
  scene.obstacles[0].shape = Shape::plane;
  EXPECT_EQ(count_at(2.1), 8);
}

TEST_P(Flows, WindTakesADropToItsSpeedAndAVortexSinksTheMiddle) {
  Scene drop;
  drop.gravity = glm::dvec3(0);
  drop.blocks = {{"", {0, 0, 0}, glm::dvec3(0.02)}};
  drop.fields = {ForceField{.direction = {0, 0, 5}, .radius = 100}};
  Session blown(drop, backend());
  blown.run_until(1);
  EXPECT_LT(glm::distance(velocities(blown)[0], {0, 0, 3 * (1 - std::exp(-2))}), 1e-3);

  Scene scene = tank(0.03, {0.6, 0.6, 0.6}, {0.6, 0.24, 0.6});
  scene.fields = {ForceField{FieldKind::vortex, {0.3, 0, 0.3}, {0, 1, 0}, 0.3, 1.2, 20}};
  Session spun(scene, backend());
  spun.run_until(2);
  // Rankine's surface dips by the greatest speed squared over g, which the probe's width rounds
  // off.
  EXPECT_NEAR(level_at(spun, 0.05, 0.05) - level_at(spun, 0.3, 0.3), 0.75 * square(1.2) / 9.81,
              0.04);
}

TEST_P(Flows, SolidsSwayAndMeetTheirKeyframesAndAChangeMakesNoJump) {
  Scene scene = tank(0.05, {2, 1, 1}, glm::dvec3(0.1));
  scene.obstacles = {box({1, 0.5, 0.5}, glm::dvec3(0.1)), box({1, 0.8, 0.5}, glm::dvec3(0.1))};
  scene.obstacles[0].choreography = {.sway = {0.2, 0, 0}, .period = 0.8};
  scene.obstacles[1].choreography = {.keyframes = {{0.25, {0.3, 0, 0}, {0, 45, 0}}, {0.75}},
                                     .loop = true};
  Session session(scene, backend());
  session.run_until(1);
  EXPECT_NEAR(pose_in_world(session, 0).centre.x, 1.2, 1e-6);
  EXPECT_NEAR(pose_in_world(session, 1).centre.x, 1.3, 1e-6);
  EXPECT_NEAR(degrees_from(pose_in_world(session, 1).orientation).y, 45, 1e-4);
  session.submit({1, SetParameter{"obstacles[0].sway", glm::dvec3(0)}});
  EXPECT_NEAR(pose_in_world(session, 0).centre.x, 1.2, 1e-6);
  session.run_until(1.5);
  EXPECT_NEAR(pose_in_world(session, 0).centre.x, 1, 1e-6);
}

TEST_P(Flows, TiltedTankKeepsItsWaterLevelAndAShakenOneKeepsItIn) {
  Session session(tank(0.03, {0.9, 0.6, 0.18}, {0.9, 0.24, 0.18}), backend());
  session.submit({0, SetParameter{"container.tilt", glm::dvec3(0, 0, 15), 2}});
  session.run_until(6);
  const Solid& tank = session.level().solids().container.value();
  // The middle of a trapezium.
  const double expected = -square(0.9) * std::tan(glm::radians(15.0)) / (12 * 0.24);
  EXPECT_NEAR(tank.pose().to_local(mean(positions(session)) - session.stage().origin).x, expected,
              0.015);
  session.submit({6, SetParameter{"container.sway", glm::dvec3(0.2, 0.2, 0)}});
  session.submit({6, SetParameter{"container.period", 0.3}});
  session.run_until(7);
  EXPECT_GT(rms_speed(session), 1);
  for (const glm::dvec3& x : positions(session))
    ASSERT_TRUE(tank.view(0).is_clear_by(0, to_vec3f(x - session.stage().origin)));
}

}  // namespace
}  // namespace spindrift::test
