// Blocks, against the volumes of their shapes.
#include "scene/filling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <random>

#include "scene/scene_reader.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using Blocks = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Blocks);

double volume_of(const Session& session) {
  return session.level().particles().count() * cube(session.scene().spacing);
}

// The greatest height that any particle reaches.
double highest_until(Session& session, double seconds) {
  double highest = 0;
  for (; session.time() < seconds; session.step()) {
    for (const glm::dvec3& place : positions(session)) highest = std::max(highest, place.y);
  }
  return highest;
}

TEST_P(Blocks, TankOfAnySizeGetsItsVolumeAndStartsAtRest) {
  std::mt19937 random(19);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / std::mt19937::max();
  };
  for (int trial = 0; trial < 50; ++trial) {
    const double spacing = between(0.005, 0.1);
    const glm::dvec3 size = spacing * glm::dvec3{between(4, 16), between(3, 12), between(4, 12)};
    SCOPED_TRACE(fmt::format("{} by {} by {} at {}", size.x, size.y, size.z, spacing));
    Session session(tank(spacing, size * glm::dvec3(1, 4, 1), size), backend());
    EXPECT_NEAR(volume_of(session) / (size.x * size.y * size.z), 1, 0.01);
    // Water that was thrown at all would be well up by then.
    EXPECT_LT(highest_until(session, 6 * std::sqrt(spacing / 9.81)), size.y + spacing);
  }
}

TEST_P(Blocks, OddTankIsStill) {
  Session session(tank(0.02, {0.475, 1.5, 0.235}, {0.475, 0.3, 0.235}), backend());
  EXPECT_EQ(session.level().particles().count(), 4186);
  EXPECT_LT(highest_until(session, 0.6), 0.305);
}

TEST_P(Blocks, PoolHasTheDepthThatWasAskedFor) {
  Session session(tank(0.03, {0.5, 0.8, 0.2}, {0.5, 0.2, 0.2}), backend());
  session.run_until(3);
  EXPECT_NEAR(2 * mean(positions(session)).y, 0.2, 0.006);
}

TEST_P(Blocks, WaterTakesTheRoomThatSolidsAndOtherBlocksLeave) {
  Scene scene = tank(0.021, {0.5, 1, 0.4}, {0.31, 0.3, 0.4});
  scene.blocks.push_back({"", {0.2, 0, 0}, {0.5, 0.3, 0.4}});
  scene.obstacles = {box({0.12, 0.15, 0.2}, {0.13, 0.11, 0.17}), box({0.35, 0.15, 0.2}, {})};
  scene.obstacles[0].rotation = {20, 30, 40};
  scene.obstacles[1].shape = Shape::sphere;
  scene.obstacles[1].radius = 0.1;
  Session session(scene, backend());
  const double room = 0.06 - 0.13 * 0.11 * 0.17 - 4 * std::numbers::pi / 3 * cube(0.1);
  EXPECT_NEAR(volume_of(session), room, 0.003 * room);
  EXPECT_LT(highest_until(session, 0.4), 0.3 + scene.spacing);
}

TEST_P(Blocks, WholeMultiplesOfTheSpacingAreOnALattice) {
  const Session session(tank(0.1, glm::dvec3(1), {0.3, 0.2, 0.7}), backend());
  const std::vector<glm::dvec3> places = positions(session);
  ASSERT_EQ(places.size(), 42);
  for (int id = 0; const glm::dvec3& place : places) {
    const glm::ivec3 cell(id / 14, id / 7 % 2, id % 7);
    EXPECT_LT(glm::distance(place, 0.1 * (glm::dvec3(cell) + 0.5)), 1e-6) << id;
    ++id;
  }
}

TEST(ScenesThatAreBuiltIn, HoldTheSameWaterAtAnySpacing) {
  const auto backend = make_cpu_backend(1);
  for (const std::string& name : built_in_scene_names()) {
    Scene scene = built_in_scene(name);
    Scene dry = scene;
    dry.blocks.clear();
    dry.two_scale.enabled = false;
    const Session stage(dry, *backend);
    const auto volume_at = [&](double coarseness) {
      Scene coarse = stage.scene();
      coarse.blocks = scene.blocks;
      coarse.spacing *= coarseness;
      const Filling filling = fill_blocks(coarse, stage.level().solids().views());
      const double width = coarse.settings().period.z;  // which is rounded to whole cells
      return static_cast<double>(filling.particles.size()) * cube(coarse.spacing) /
             (width > 0 ? width : 1);
    };
    const double own = volume_at(1);
    for (const double coarseness : {1.3, 1.9})
      EXPECT_NEAR(volume_at(coarseness), own, 0.02 * own) << name << " at " << coarseness;
  }
}

}  // namespace
}  // namespace spindrift::test
