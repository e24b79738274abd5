// Bodies that lie against other solids under water, where Archimedes still holds.
#include "probe/probes.hpp"
#include "support/meshes.hpp"
#include "support/regions.hpp"

namespace spindrift::test {
namespace {

using Films = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Films);

constexpr glm::dvec3 kPlank{0.18, 0.06, 0.12};

Scene basin(double depth, const std::vector<Obstacle>& bodies) {
  Scene scene = tank(0.03, {0.36, 0.9, 0.3}, {0.36, depth, 0.3});
  scene.obstacles = bodies;
  return scene;
}

double height_of_first(const Session& session) {
  return pose_in_world(session, 0).centre.y;
}

TEST_P(Films, WoodLiftsWhenTheFloodReachesItsDraught) {
  Scene scene = tank(0.02, {0.4, 0.6, 0.3}, {});
  scene.blocks.clear();
  scene.emitters = {{"", {.position = {0.07, 0.2, 0.15}, .radius = 0.04, .speed = 0.8}}};
  scene.obstacles = {freed(box({0.28, 0.03, 0.15}, {0.12, 0.06, 0.12}), 500)};
  Session session(scene, backend());
  const auto level = [&] {  // were it afloat
    return (session.level().particles().count() * cube(0.02) + 0.12 * 0.03 * 0.12) / 0.12;
  };
  while (level() < 0.015) session.step();
  EXPECT_NEAR(height_of_first(session), 0.03, 0.002);
  for (const double depth : {0.07, 0.12}) {
    while (level() < depth) session.step();
    EXPECT_NEAR(height_of_first(session), depth, 0.02);
  }
}

TEST_P(Films, LightOneLeavesTheFloorOrACornerAndAHeavyOneStays) {
  for (const glm::dvec3& place : {glm::dvec3(0.18, 0.03, 0.15), kPlank / 2.0}) {
    for (const Obstacle& plank :
         {box(place, kPlank), mesh_obstacle(box_faces(-kPlank / 2.0, kPlank / 2.0), place)}) {
      for (const double density : {50, 850, 1150}) {
        SCOPED_TRACE(testing::Message() << density << " at " << place.x);
        Session session(basin(0.21, {freed(plank, density)}), backend());
        session.run_until(density == 850 ? 3 : 1);
        if (density < 1000) {
          EXPECT_GT(height_of_first(session), 0.15);
        } else {
          EXPECT_NEAR(height_of_first(session), 0.03, 0.002);
        }
        EXPECT_EQ(session.simulation().statistics().rollbacks, 0);
      }
    }
  }
}

TEST_P(Films, LightOneLeavesAHeavyOneThatItLiesOn) {
  Session session(basin(0.27, {freed(box({0.18, 0.09, 0.15}, kPlank), 700),
                               freed(box({0.18, 0.03, 0.15}, kPlank), 1500)}),
                  backend());
  session.run_until(2);
  EXPECT_GT(height_of_first(session), 0.2);
  EXPECT_NEAR(pose_in_world(session, 1).centre.y, 0.03, 0.002);
}

TEST_P(Films, OneThatSinksReachesTheFloor) {
  for (const Shape shape : {Shape::box, Shape::sphere}) {
    for (const double density : {1300, 2700, 7800}) {
      Obstacle body = freed(box({0.18, 0.15, 0.15}, kPlank), density);
      body.shape = shape;
      body.radius = 0.06;
      Session session(basin(0.24, {body}), backend());
      session.run_until(2.5);
      EXPECT_NEAR(height_of_first(session), shape == Shape::box ? 0.03 : 0.06, 0.003) << density;
      EXPECT_EQ(session.simulation().statistics().rollbacks, 0);
    }
  }
}

}  // namespace
}  // namespace spindrift::test
