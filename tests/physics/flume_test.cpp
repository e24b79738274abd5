// Water that passes through a tank's sides, or round them.
#include "source/paddle.hpp"
#include "support/flumes.hpp"

namespace spindrift::test {
namespace {

using Flumes = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Flumes);
using Seams = OnBackend;
SPINDRIFT_TEST_ON_EVERY_BACKEND(Seams);
using OpenSides = OnBackend;
SPINDRIFT_TEST_ON(OpenSides, "cuda", "checked");

constexpr std::array kBothMethods{SolverMethod::dfsph, SolverMethod::flip};

double water_in(const Session& session) {
  return session.level().particles().count() * cube(session.level().spacing());
}

double mean_since(const Curve& curve, double time) {
  double sum = 0;
  for (const Point& point : since(curve, time)) sum += point.y;
  return sum / static_cast<double>(since(curve, time).size());
}

// The opening is no whole number of spacings, and a step in the bed covers a part of it.
TEST_P(Flumes, InletFillsADryTankAtItsDischargeFromAnySide) {
  for (const Side side : {Side::low_x, Side::high_z, Side::high_y}) {
    for (const SolverMethod method : kBothMethods) {
      Scene scene = tank(0.04, {0.6, 0.6, 0.46}, {});
      scene.solver.method = method;
      scene.blocks.clear();
      scene.obstacles = {box({0, 0, 0}, {0.4, 0.16, 2})};
      scene.flume.inlets = {{"", {side, 0, 0.02, axis_of(side) == 1 ? 0 : 0.25}}};
      Session session(scene, backend());
      session.run_until(0.8);
      const double at_first = water_in(session);
      session.run_until(3);
      const double layer = 0.6 * (axis_of(side) == 1 ? 0.46 : 0.25) * scene.spacing;
      EXPECT_NEAR(water_in(session) - at_first, 0.02 * 2.2, layer) << static_cast<int>(side);
      EXPECT_EQ(count_escaped(session), 0);
      EXPECT_EQ(session.simulation().statistics().rollbacks, 0);
    }
  }
}

TEST_P(Flumes, OutletFollowsItsSliderAndTheInletItsOwn) {
  for (const SolverMethod method :
       {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::flip}) {
    Scene scene = channel(0.03, {0.9, 0.24, 0.12}, 0.2);
    scene.solver.method = method;
    scene.probes = {{"H", ProbeKind::height, {0.5, 0, 0.06}},
                    {"Q", ProbeKind::discharge, {0.5, 0, 0}}};
    Session session(scene, backend());
    session.run_until(0.3);
    session.apply(SetParameter{"outlets[0].depth", 0.3});
    session.apply(SetParameter{"inlets[0].speed", 0.35});
    auto curves = log_probes(session, 8);
    EXPECT_NEAR(mean_since(curves["H"], 6), 0.3, 0.03 * 0.3);
    EXPECT_NEAR(mean_since(curves["Q"], 6), 0.35 * 0.24 * 0.12, 0.03 * 0.35 * 0.24 * 0.12);
  }
}

// Ritter's solution: at the site of a dam that has gone, q = (8/27) √(g h³).
TEST_P(Flumes, FreeOutletLetsWaterFallAsFromABrokenDam) {
  for (const SolverMethod method : kBothMethods) {
    Scene scene = tank(0.02, {2, 0.3, 0.08}, {2, 0.2, 0.08});
    scene.solver.method = method;
    scene.container->friction = 0;
    scene.flume.outlets = {{}};
    Session session(scene, backend());
    session.run_until(0.5);
    const double at_first = water_in(session);
    session.run_until(1.3);
    const double ritter = 8.0 / 27 * std::sqrt(9.81 * cube(0.2)) * 0.08 * 0.8;
    EXPECT_NEAR(at_first - water_in(session), ritter, 0.1 * ritter);
  }
}

TEST_P(Flumes, GateThatIsPutDownOnWaterThrowsNoneOfIt) {
  Session session(channel(0.03, {0.6, 0.3, 0.12}, 0.1), backend());
  session.run_until(0.1);
  session.apply(SetParameter{"inlets[0].depth", 0.1});
  while (session.time() < 0.15) {
    session.step();
    ASSERT_LT(session.level().survey().greatest_speed(), 1.2);  // a fall of the depth gives 2.4
    ASSERT_LT(session.level().statistics().last_density_error, 0.002);
  }
}

TEST_P(Flumes, InletStopsWhenTheTankIsFullOrTheBudgetIsSpent) {
  Scene scene = channel(0.04, {0.48, 0.16, 0.16}, 0.5);
  scene.flume.outlets.clear();
  Session full(scene, backend());
  full.run_until(2);
  EXPECT_NEAR(water_in(full), 0.48 * 0.32 * 0.16, 0.15 * 0.48 * 0.32 * 0.16);
  EXPECT_EQ(count_escaped(full), 0);

  scene.sources.budget = 250;
  Session thrifty(scene, backend());
  thrifty.run_until(1);
  EXPECT_NEAR(thrifty.level().particles().count(), 250, 16);
  EXPECT_TRUE(thrifty.level().sources().statistics().is_paused);
}

TEST_P(Flumes, FineRegionAndRegionalStepsKeepAChannelsLevel) {
  Scene scene = channel(0.04, {1.2, 0.2, 0.16}, 0.3);
  scene.rts.enabled = scene.two_scale.enabled = true;
  scene.region.box = {{-1, -1, -1}, {3, 3, 3}};
  scene.probes = {{"H", ProbeKind::height, {0.6, 0, 0.08}}};
  Session session(scene, backend());
  auto curves = log_probes(session, 1.5);
  EXPECT_GT(session.simulation().statistics().fine_particles, 1000U);
  EXPECT_NEAR(mean_since(curves["H"], 0.5), 0.2, 0.05 * 0.2);
}

TEST_P(Flumes, SolitaryWaveHasItsHeightAndItsSpeed) {
  Scene scene = tank(0.025, {4, 0.4, 0.1}, {4, 0.2, 0.1});
  scene.solver.method = SolverMethod::flip;
  scene.container->friction = 0;
  scene.flume.wave_makers = {{.kind = WaveKind::solitary, .height = 0.05}};
  scene.probes = {{"near", ProbeKind::height, {1, 0, 0.05}},
                  {"far", ProbeKind::height, {2.5, 0, 0.05}}};
  Session session(scene, backend());
  auto curves = log_probes(session, 3.2);
  // Its top is too flat to be timed, so this is the middle of its upper half.
  const auto crest = [&](const Curve& gauge) {
    glm::dvec2 sums(0);
    double height = 0;
    for (const auto [time, depth] : gauge) {
      height = std::max(height, depth - gauge.front().y);
      sums += std::max(0.0, depth - gauge.front().y - 0.025) * glm::dvec2(time, 1);
    }
    return Point{sums.x / sums.y, height};
  };
  const Point near = crest(curves["near"]);
  EXPECT_NEAR(near.y, 0.05, 0.006);
  EXPECT_NEAR(1.5 / (crest(curves["far"]).x - near.x), std::sqrt(9.81 * 0.25), 0.08);
}

TEST(Waves, NumberSolvesTheDispersionRelationAtAnyDepth) {
  for (const double depth : {1e-3, 0.1, 1.0, 1e3}) {
    const double k = wave_number(1.3, depth, 9.81);
    EXPECT_NEAR(9.81 * k * std::tanh(k * depth), square(2 * M_PI / 1.3), 1e-9);
  }
}

TEST_P(Flumes, StillWaterPressesAsHydrostaticsSays) {
  for (const SolverMethod method : kBothMethods) {
    const auto [ball, wall, moment, floor] = weigh_still_water(backend(), method, 0.02);
    EXPECT_NEAR(ball, 1, 0.04);
    EXPECT_NEAR(wall, 1, 0.04);
    EXPECT_NEAR(moment, 1, 0.05);
    EXPECT_NEAR(floor, 1, 0.01);
  }
}

TEST_P(Flumes, FixedBallThatLiesOnTheFloorHasAllItsBuoyancy) {
  Scene scene = tank(0.025, {0.4, 0.4, 0.4}, {0.4, 0.3, 0.4});
  scene.obstacles = {{.shape = Shape::sphere, .name = "ball", .position = {0.2, 0.1, 0.2}}};
  scene.probes = {{.name = "lift", .kind = ProbeKind::force, .body = "ball", .axis = Axis::y}};
  for (const SolverMethod method : kBothMethods) {
    scene.solver.method = method;
    Session session(scene, backend());
    const double buoyancy = 9810 * 4.0 / 3 * M_PI * cube(0.1);
    EXPECT_NEAR(mean_since(log_probes(session, 1.2)["lift"], 0.6), buoyancy, 0.04 * buoyancy);
  }
}

// A sheared lump of thick, taut water that drifts across two seams, and the same lump put where it
// meets none. There must be no telling them apart.
TEST_P(Seams, WaterCannotTellWhereTheyAre) {
  constexpr double kPeriod = 0.48;
  for (const SolverMethod method :
       {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::flip}) {
    const auto run = [&](double shift) {
      Scene scene = tank(0.02, {kPeriod, 0.2, kPeriod}, {});
      scene.container->periodic = {true, false, true};
      scene.solver.method = method;
      scene.solver.max_step = 0.004;
      scene.solver.vorticity = 0.5;
      scene.fluids[0].physics = {.viscosity = 0.002, .surface_tension = 0.2};
      // With its sides right on the grid's nodes, rounding alone would say which of those are wet.
      const glm::dvec3 low(shift - 0.0037, 0, shift - 0.0059);
      scene.blocks = {
          {"", low, low + glm::dvec3(0.08, 0.04, 0.08), {1, 0, 0.6}},
          {"", low + glm::dvec3(0, 0.04, 0), low + glm::dvec3(0.08, 0.1, 0.08), {1.3, 0, 0.8}}};
      Session session(scene, backend());
      session.run_until(0.04);
      return positions(session);
    };
    const std::vector<glm::dvec3> clear = run(0.16);
    const std::vector<glm::dvec3> across = run(0.4);
    int wrapped = 0;
    for (std::size_t i = 0; i < clear.size(); ++i) {
      const glm::dvec3 apart = across[i] - clear[i] - glm::dvec3(0.24, 0, 0.24);
      ASSERT_LT(glm::length(apart - kPeriod * glm::round(apart / kPeriod)), 0.02 * 0.02)
          << static_cast<int>(method);
      wrapped += across[i].x < 0.2 && across[i].z < 0.2 ? 1 : 0;
    }
    EXPECT_GT(wrapped, 3);
  }
}

TEST_P(Seams, ListsHoldEveryNearestImageOnce) {
  Scene scene = tank(0.02, {0.12, 0.08, 0.08}, {0.12, 0.06, 0.08});
  scene.container->periodic = glm::bvec3(true);
  scene.topology.enabled = false;
  scene.blocks[0].velocity = {0.7, 0, -0.4};
  Session session(scene, backend());
  session.run_until(0.1);
  session.step(session.time() + 1e-7);  // so that they lie as they were listed
  const std::vector<Float4> x = session.level().particles().position.download();
  const auto lists = session.level().neighbourhoods().lists->download();
  const glm::dvec3 period = scene.container->max;
  for (Index i = 0; i < x.size(); ++i) {
    for (Index j = 0; j < x.size(); ++j) {
      const glm::dvec3 offset = to_dvec3(x[i].xyz - x[j].xyz);
      const double distance = glm::length(offset - period * glm::round(offset / period));
      if (std::abs(distance - 0.04) < 1e-5) continue;
      ASSERT_EQ(std::count(lists[i].begin(), lists[i].end(), j), i != j && distance < 0.04 ? 1 : 0);
    }
  }
}

// With every kernel of a flume and its instruments, which the checked back end and a GPU then run.
TEST_P(OpenSides, RunIsRestoredBitForBitAndItsPlainStepsWaitOnce) {
  for (const SolverMethod method : kBothMethods) {
    Scene scene = channel(0.04, {0.4, 0.12, 0.16}, 0.6);
    scene.solver.method = method;
    scene.container->periodic.z = true;
    scene.flume.absorbers = {{.length = 0.2}};
    scene.probes = {{"F", ProbeKind::force}};
    Session session(scene, backend());
    session.run_until(0.1);
    for (int step = 0; step < 6; ++step) {
      const Traffic before = backend().traffic();
      session.step();
      if (backend().traffic().allocations == before.allocations) {
        ASSERT_EQ(backend().traffic().read_backs, before.read_backs + 1);
      }
    }
    Session restored(session.scene(), backend(), session.checkpoint());
    for (const char* key : {"flow.trails", "flow.streaks", "flow.streamlines", "flow.section"})
      restored.apply(SetParameter{key, true});
    restored.apply(SetParameter{"flow.density", 0.1});
    for (Session* one : {&session, &restored}) one->run_until(0.35);
    EXPECT_EQ(restored.simulation().hash(), session.simulation().hash());
    EXPECT_GT(session.level().sources().statistics().removed, 0U);
    FramePool pool(backend());
    EXPECT_FALSE(restored.frame(restored.time(), pool).flow->strokes.empty());
    EXPECT_NEAR(read({"", ProbeKind::velocity, {0.2, 0.06, 0}}, session), 0.6, 0.06);
    EXPECT_NEAR(read({"", ProbeKind::discharge, {0.2, 0, 0}}, session), 0.6 * 0.12 * 0.16, 1.2e-3);
  }
}

}  // namespace
}  // namespace spindrift::test
