#include <numeric>

#include "support/support.hpp"

namespace spindrift::test {
namespace {

constexpr double kG = 9.81;

using Water = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Water);

// tests/long has these two at the full resolution.
TEST_P(Water, DamBreakKeepsItsDensityAndItsParticles) {
  check_dam_break(backend(), 0.04, false);
}

TEST_P(Water, DamBreakSurvivesAWhippedBox) {
  check_dam_break(backend(), 0.05, true);
}

TEST_P(Water, ReportedDensityErrorIsWhatThePositionsShow) {
  constexpr double kSpacing = 0.05;
  Scene scene;
  scene.spacing = kSpacing;
  scene.gravity = glm::dvec3(0);
  scene.blocks = {{"", {0, 0, 0}, {0.4, 0.4, 0.4}, {1, 0, 0}},
                  {"", {0.45, 0.02, 0}, {0.85, 0.42, 0.4}, {-1, 0, 0}}};
  scene.topology.enabled = false;  // so that every pair counts
  Session session(scene, backend());
  session.run_until(0.1);
  const std::vector<glm::dvec3> x = positions(session);
  session.step();  // which measures those positions

  double compression = 0;
  for (const glm::dvec3& a : x) {
    double sum = 0;
    for (const glm::dvec3& b : x) {
      const double q = glm::distance(a, b) / kSpacing;
      if (q < 2)
        sum += (q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : 0.25 * std::pow(2 - q, 3)) / M_PI;
    }
    compression += std::max(sum - 1, 0.0) / static_cast<double>(x.size());
  }
  EXPECT_GT(compression, 1e-4);
  EXPECT_NEAR(session.level().statistics().last_density_error, compression, 1e-6);
}

TEST_P(Water, AnyToleranceIsMet) {
  for (const double tolerance : {1e-4, 3e-4, 1e-2}) {
    Scene scene = dam_break(0.07);
    scene.solver.density_error = tolerance;
    Session session(scene, backend());
    session.run_until(2);
    EXPECT_LT(session.simulation().statistics().mean_density_error, tolerance);
  }
}

TEST_P(Water, TinyStepsGiveTheSpeedsThatOrdinaryOnesDo) {
  for (const auto method : {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::wcsph}) {
    Scene scene = tank(0.05, {1, 0.8, 0.4}, glm::dvec3(0.4));
    scene.solver.method = method;
    scene.solver.max_step = 3e-6;
    Session session(scene, backend());
    session.run_until(0.003);
    EXPECT_LT(session.level().survey().greatest_speed(), 0.06);
    EXPECT_LT(mean(velocities(session)).y, -0.1 * kG * 0.003);
  }
}

TEST_P(Water, FallsFreelyAndKeepsItsMomentumInACollision) {
  Scene scene;
  scene.spacing = 0.04;
  scene.blocks = {{"", {0, 0, 0}, {0.4, 0.4, 0.4}, {2, 0, 0}},
                  {"", {0.5, 0.1, 0}, {0.9, 0.5, 0.4}, {-1, 0, 0.5}}};
  Session session(scene, backend());
  session.run_until(0.4);
  EXPECT_LT(glm::distance(mean(velocities(session)), {0.5, -0.4 * kG, 0.25}), 1e-4);
}

TEST_P(Water, PoolComesToRestWithHydrostaticPressure) {
  constexpr double kDepth = 0.4;
  Session session(tank(0.02, {0.3, 0.6, 0.3}, {0.3, kDepth, 0.3}), backend());
  session.run_until(3);
  EXPECT_LT(rms_speed(session), 0.02 * std::sqrt(kG * kDepth));
  EXPECT_NEAR(mean(positions(session)).y, kDepth / 2, 0.03 * kDepth / 2);
  double pressure = 0;
  for (int step = 0; step < 100; ++step) {
    session.step();
    const std::vector<float> all = session.level().particles().pressure.download();
    pressure += std::reduce(all.begin(), all.end(), 0.0) / static_cast<double>(all.size()) / 100;
  }
  EXPECT_NEAR(pressure, 1000 * kG * kDepth / 2, 0.1 * 1000 * kG * kDepth / 2);
}

// Kicked by a wall, a particle would leave at about a spacing a step, near sqrt(g depth).
TEST_P(Water, TwentyOddTankLengthsAllStartAtRest) {
  constexpr double kDepth = 0.2;
  for (int k = 0; k < 20; ++k) {
    const double length = 0.2007 + 0.00313 * k;
    Scene scene = tank(0.02, {length, 0.4, 0.7 * length}, {length, kDepth, 0.7 * length});
    scene.gravity = glm::dvec3(0);
    Session weightless(scene, backend());
    weightless.run_until(0.2);
    EXPECT_LT(weightless.level().survey().greatest_speed(), 0.01 * std::sqrt(kG * kDepth))
        << length;

    // With weight it settles into the gap that the lattice leaves, and gains no energy.
    scene.gravity.y = -kG;
    Session heavy(scene, backend());
    const double height = mean(positions(heavy)).y;
    while (heavy.time() < 0.3) {
      heavy.step();
      const double energy = square(rms_speed(heavy)) / 2 + kG * mean(positions(heavy)).y;
      ASSERT_LT(energy, 1.001 * kG * height) << length;
    }
  }
}

TEST_P(Water, PlacesInsideSolidsOrOtherWaterAreLeftEmpty) {
  Scene scene = tank(0.02, glm::dvec3(0.5), {0.5, 0.3, 0.5});
  scene.gravity = glm::dvec3(0);
  scene.blocks.push_back({"", {0.107, 0.213, 0.1}, {0.307, 0.413, 0.3}});
  Obstacle ball = box({0.33, 0.14, 0.33}, {});
  ball.shape = Shape::sphere;
  scene.obstacles = {ball};
  Session session(scene, backend());

  const double volume = 0.5 * 0.3 * 0.5 + 0.2 * 0.113 * 0.2 - 4.0 / 3 * M_PI * cube(ball.radius);
  EXPECT_NEAR(static_cast<double>(positions(session).size()) * std::pow(0.02, 3), volume,
              0.01 * volume);
  session.run_until(0.2);
  EXPECT_LT(session.level().survey().greatest_speed(), 0.1 * std::sqrt(kG * 0.3));
}

TEST_P(Water, FlowIsTheSameAtAnyScale) {
  const auto flow = [&](double scale) {
    Scene scene =
        tank(0.05 * scale, scale * glm::dvec3(1.5, 1, 0.4), scale * glm::dvec3(0.5, 0.6, 0.4));
    scene.obstacles = {box(scale * glm::dvec3(0.8, 0.05, 0.2), scale * glm::dvec3(0.1))};
    scene.fluids[0].physics.viscosity *= std::pow(scale, 1.5);
    Session session(scene, backend());
    session.run_until(0.25 * std::sqrt(scale));
    std::vector<glm::dvec3> x = positions(session);
    for (glm::dvec3& place : x) place /= scale;
    return x;
  };
  const std::vector<glm::dvec3> expected = flow(1);
  for (const double scale : {1 / 256.0, 256.0}) {  // which round alike
    const std::vector<glm::dvec3> found = flow(scale);
    ASSERT_EQ(found.size(), expected.size());
    double apart = 0;
    for (std::size_t i = 0; i < found.size(); ++i) apart += glm::distance(found[i], expected[i]);
    // Rounding has grown a little, in water that has moved several spacings.
    EXPECT_LT(apart / static_cast<double>(found.size()), 0.02 * 0.05) << scale;
  }
}

TEST_P(Water, FlowIsTheSameFarFromTheOrigin) {
  const glm::dvec3 far(500'000, 1200, -4'000'000);
  Scene scene = tank(0.05, {1, 1, 0.4}, {0.5, 0.6, 0.4});
  Session near(scene, backend());
  scene.container = Container{far, far + glm::dvec3(1, 1, 0.4)};
  scene.blocks[0].min += far;
  scene.blocks[0].max += far;
  Session away(scene, backend());
  near.run_until(0.15);
  away.run_until(0.15);
  EXPECT_LT(glm::distance(positions(away).back() - far, positions(near).back()), 0.02 * 0.05);
}

TEST_P(Water, RunsAwayWithoutLimitInAnOpenWorld) {
  Scene scene;
  scene.spacing = 0.1;
  scene.blocks = {{"", {0, 0, 0}, {0.4, 0.4, 0.4}, {30, 0, 0}}};
  scene.obstacles.emplace_back().shape = Shape::plane;
  scene.obstacles[0].friction = 0;
  Session session(scene, backend());
  session.run_until(10);
  EXPECT_NEAR(mean(positions(session)).x, 300.2, 0.1);
  for (const glm::dvec3& x : positions(session)) EXPECT_NEAR(x.y, 0.05, 0.05);
}

TEST_P(Water, HandDragsItAlong) {
  Session session(tank(0.04, {1.2, 0.6, 0.6}, {1.2, 0.3, 0.6}), backend());
  session.submit({0, MoveHand{glm::dvec3(0.3, 0.25, 0.3)}});
  session.submit({0, MoveHand{glm::dvec3(0.8, 0.25, 0.3)}});
  session.run_until(0.12);
  EXPECT_GT(mean(velocities(session)).x, 0.05);
}

}  // namespace
}  // namespace spindrift::test
