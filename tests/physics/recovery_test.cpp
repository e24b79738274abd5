// No slider reaches a breakdown at will, so these use settings far beyond the parameters' ranges.
#include <set>

#include "support/support.hpp"

namespace spindrift::test {
namespace {

using Recovery = OnBackend;
SPINDRIFT_TEST_ON(Recovery, "cuda", "checked", "cpu");

// Friction this strong overshoots in an ordinary step, and is stable in a short one.
Scene overdamped() {
  Scene scene = tank(0.05, {0.8, 0.6, 0.2}, {0.3, 0.3, 0.2});
  scene.container->friction = 1e5;
  return scene;
}

TEST_P(Recovery, GoesBackAndOnInShorterStepsTheSameWayEachTime) {
  const auto run = [&] {
    Session session(overdamped(), backend());
    while (session.time() < 0.1) {
      const double before = session.time();
      session.step();
      EXPECT_GT(session.time(), before);
      EXPECT_TRUE(std::isfinite(rms_speed(session)));
    }
    EXPECT_EQ(count_escaped(session), 0);
    EXPECT_GT(session.simulation().statistics().rollbacks, 0);
    return std::pair(session.level().particles().hash(),
                     session.simulation().statistics().rollbacks);
  };
  EXPECT_EQ(run(), run());
}

TEST_P(Recovery, WaterThatComesAndGoesIsCountedOnce) {
  Scene scene = overdamped();
  scene.emitters = {{"", {.position = {0.6, 0.4, 0.1}, .radius = 0.06, .speed = 3}}};
  scene.drains = {Drain{{0.3, 0, 0.1}, 0.1}};
  Session session(scene, backend());
  const Level& level = session.level();
  const Index at_first = level.particles().count();
  session.run_until(0.1);
  const std::uint64_t emitted = level.sources().statistics().emitted;
  const std::uint64_t removed = level.sources().statistics().removed;
  EXPECT_GT(session.simulation().statistics().rollbacks, 0);
  EXPECT_GT(removed, 0U);
  EXPECT_EQ(level.particles().count(), at_first + emitted - removed);
  // It may fall short, since a nozzle waits while the water is crushed.
  const double layer = kPi * square(0.06 / scene.spacing);
  const double flow = layer * 3 * 0.1 / scene.spacing;
  EXPECT_THAT(emitted, testing::AllOf(testing::Gt(0U), testing::Lt(flow + layer)));
  const std::vector<Index> ids = level.particles().id.download();
  EXPECT_EQ(std::set(ids.begin(), ids.end()).size(), ids.size());
  EXPECT_EQ(*std::max_element(ids.begin(), ids.end()), at_first + emitted - 1);
}

// A steered solid's path does not depend on the steps, so one that never goes back is the
// reference.
TEST_P(Recovery, DragsSinceTheCheckpointAreMadeAgain) {
  Scene scene = overdamped();
  scene.obstacles = {box({0.6, 0.3, 0.1}, glm::dvec3(0.05))};
  Session session(scene, backend());
  Solid reference = session.level().solids().obstacles[0];
  int rollbacks_with_drags_to_redo = 0;
  for (int step = 0; step < 200; ++step) {
    const double start = session.time();
    const int rollbacks = session.simulation().statistics().rollbacks;
    Obstacle moved = scene.obstacles[0];
    moved.position.y += 0.02 * std::sin(step);
    session.apply(ChangeObstacle{0, moved, 0.05});
    reference.steer(pose_of(moved, session.stage().origin), 0.05);
    session.step();
    reference.advance(session.time() - start);
    ASSERT_LT(
        glm::distance(session.level().solids().obstacles[0].pose().centre, reference.pose().centre),
        1e-9)
        << step;
    if (step > 0 && session.simulation().statistics().rollbacks > rollbacks)
      ++rollbacks_with_drags_to_redo;
  }
  EXPECT_GT(rollbacks_with_drags_to_redo, 0);
}

TEST_P(Recovery, GivesUpWithAGoodStateAndNamesTheLastChange) {
  Scene scene = tank(0.05, glm::dvec3(0.5), glm::dvec3(0.2));
  scene.gravity = glm::dvec3(0);
  scene.fluids[0].physics.viscosity = -1e12;  // harmless until something moves
  Session session(scene, backend());
  session.submit({0, SetParameter{"gravity", glm::dvec3(0, -5, 0)}});
  session.submit({1e-9, MoveHand{glm::dvec3(0.45)}});
  EXPECT_THAT(message_of<SimulationDiverged>([&] { session.run_until(1); }),
              HasSubstr("the last change was gravity = [0, -5, 0]"));
  EXPECT_LT(rms_speed(session), 1);
  EXPECT_EQ(session.time(), 0);
  EXPECT_TRUE(session.level().solids().hand);  // which came after the checkpoint, and is not lost

  session.submit({0, SetParameter{"fluids[0].viscosity", 1e-6}});
  session.run_until(0.2);
  EXPECT_EQ(count_escaped(session), 0);
}

}  // namespace
}  // namespace spindrift::test
