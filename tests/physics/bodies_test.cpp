// Free bodies, against Archimedes, Newton and the pendulum.
#include <fmt/core.h>

#include <numbers>

#include "probe/probes.hpp"
#include "scene/models.hpp"
#include "session/sampler.hpp"
#include "support/meshes.hpp"
#include "support/regions.hpp"

namespace spindrift::test {
namespace {

using Bodies = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Bodies);

// With one drop in a corner, as every scene has water.
Scene dry_room(const std::vector<Obstacle>& obstacles) {
  Scene scene = tank(0.02, glm::dvec3(2), glm::dvec3(0.02));
  scene.obstacles = obstacles;
  return scene;
}

const Twist& velocity_of(const Session& session, std::size_t obstacle) {
  return session.level().solids().obstacles[obstacle].body.value().velocity;
}

// Of the first obstacle's centre below the water's level, over the third second.
struct Draught {
  double mean = 0;
  double lowest = 1e9, highest = -1e9;  // that the centre has been

  explicit Draught(Session& session) {
    for (int sample = 0; sample < 40; ++sample) {
      session.run_until(2 + 0.025 * sample);
      double depth = -pose_in_world(session, 0).centre.y;
      lowest = std::min(lowest, -depth);
      highest = std::max(highest, -depth);
      for (const double x : {0.05, 0.55}) {
        for (const double z : {0.05, 0.55})
          depth += water_height(session.simulation().layers(),
                                to_vec3f(glm::dvec3(x, 0, z) - session.stage().origin)) /
                   4;
      }
      mean += depth / 40;
    }
  }
};

Scene pond(const Obstacle& body) {
  Scene scene = tank(0.025, {0.6, 0.8, 0.6}, {0.6, 0.25, 0.6});
  scene.obstacles = {body};
  return scene;
}

TEST_P(Bodies, FloatAtArchimedesDepthAndTheLightestIsStill) {
  constexpr glm::dvec3 kSize{0.3, 0.15, 0.3};
  for (const double density : {50, 250, 500, 750}) {
    // In the layer nearest to where it floats, since the waves that it makes last.
    const glm::dvec3 place(0.3, 0.325 - 0.025 * std::floor(density / 1000 * 6 + 0.01), 0.3);
    for (const Obstacle& body :
         {box(place, kSize), mesh_obstacle(box_faces(-kSize / 2.0, kSize / 2.0), place)}) {
      Session session(pond(freed(body, density)), backend());
      const Draught draught(session);
      fmt::print("density {}: {:.1f}% of its height off\n", density,
                 100 * (draught.mean / kSize.y + 0.5 - density / 1000));
      EXPECT_NEAR(draught.mean + kSize.y / 2, density / 1000 * kSize.y, 0.05 * kSize.y) << density;
      EXPECT_LT(draught.highest - draught.lowest, 0.25 * session.scene().spacing) << density;
      EXPECT_EQ(session.simulation().statistics().rollbacks, 0);
    }
  }
}

TEST_P(Bodies, FloatWithEverySolverAndInFineWater) {
  Obstacle ball = freed(box({0.3, 0.25, 0.3}, {}), 500);
  ball.shape = Shape::sphere;
  ball.radius = 0.14;
  Scene scene = pond(ball);
  scene.spacing = 0.25 / 6;
  for (const SolverMethod method :
       {SolverMethod::dfsph, SolverMethod::pcisph, SolverMethod::wcsph}) {
    scene.solver.method = method;
    scene.rts.enabled = true;
    Session session(method == SolverMethod::dfsph ? with_fine_slab(scene, -1, 0.4) : scene,
                    backend());
    EXPECT_NEAR(Draught(session).mean, 0, 0.07 * 0.28) << static_cast<int>(method);
  }
}

TEST_P(Bodies, HeavyOneSinksAndALightOneComesUpFromTheBottom) {
  Session heavy(pond(freed(box({0.3, 0.35, 0.3}, glm::dvec3(0.15)), 2000)), backend());
  heavy.run_until(2);
  EXPECT_NEAR(pose_in_world(heavy, 0).centre.y, 0.075, 0.002);
  Session light(pond(freed(box({0.3, 0.1, 0.3}, {0.2, 0.1, 0.2}), 50)), backend());
  const Draught draught(light);
  EXPECT_NEAR(draught.mean, -0.045, 0.015);
  EXPECT_EQ(light.simulation().statistics().rollbacks, 0);
}

// The added mass is that of a round post of the same area. In its radius cubed, that goes from 4/3
// with no draught to 2.06 with a deep one. This one's is most of a radius, so it takes the middle.
TEST_P(Bodies, PushedDownItBobsWithThePeriodOfItsMassAndAddedMass) {
  Scene scene = tank(0.03, {1.2, 0.8, 1.2}, {1.2, 0.42, 1.2});
  scene.obstacles = {freed(box({0.6, 0.42 - 0.045 - 0.045, 0.6}, {0.3, 0.18, 0.3}), 750)};
  Session session(scene, backend());
  const auto run_while = [&](double sign) {
    session.run_until(session.time() + 0.15);
    while (sign * velocity_of(session, 0).linear.y > 0 && session.time() < 2) session.step();
  };
  run_while(1);
  run_while(-1);
  const double added = 1.7 * cube(0.3 / std::sqrt(std::numbers::pi));
  const double period = 2 * std::numbers::pi * std::sqrt((0.135 + added / 0.09) / 9.81);
  fmt::print("period {:.3f} s, and {:.3f} s in theory\n", session.time(), period);
  EXPECT_NEAR(session.time(), period, 0.15 * period);
}

TEST_P(Bodies, WaterAndBodyTogetherKeepTheirMomentum) {
  for (const auto& [density, viscosity] : {std::pair(2000.0, 1e-6), {50, 1e-6}, {700, 0.01}}) {
    Scene scene;
    scene.gravity = glm::dvec3(0);
    scene.fluids[0].physics.viscosity = viscosity;
    scene.blocks = {{"", {0, 0, 0}, glm::dvec3(0.2), {1, 0, 0}}};
    scene.obstacles = {
        freed(mesh_obstacle(box_faces({0, 0, 0}, glm::dvec3(0.15)), {0.3, 0.07, 0.02}), density)};
    Session session(scene, backend());
    session.run_until(0.5);
    const glm::dvec3 of_body = density * cube(0.15) * velocity_of(session, 0).linear;
    const glm::dvec3 total = of_body + 8.0 * mean(velocities(session));
    fmt::print("density {}: momentum is off by {:.2g}\n", density,
               glm::distance(total / 8.0, {1, 0, 0}));
    EXPECT_LT(glm::distance(total / 8.0, {1, 0, 0}), viscosity < 1e-3 ? 3e-4 : 3e-3)
        << density;  // an implicit solve stops at 1%
    EXPECT_GT(velocity_of(session, 0).linear.x, 0.2);
    EXPECT_GT(glm::length(velocity_of(session, 0).angular), 0.3);
  }
}

TEST_P(Bodies, EveryShapeComesToRestOnEveryKindOfGround) {
  Obstacle terrain = box({1, 0.5, 1}, {2, 1, 2});
  terrain.shape = Shape::terrain;
  terrain.heights = std::make_shared<const HeightMap>(HeightMap{2, 2, std::vector(4, 0.5F)});
  Obstacle plane = box({0, 0.5, 0}, {});
  plane.shape = Shape::plane;
  for (const Obstacle& ground : {plane, terrain, mesh_obstacle(box_faces({0, 0, 0}, {2, 0.5, 2})),
                                 freed(box({1, 0.25, 1}, {1.9, 0.5, 1.9}), 900)}) {
    std::vector<Obstacle> all{
        freed(mesh_obstacle(box_faces(glm::dvec3(-0.1), glm::dvec3(0.1)), {1, 0.8, 0.5}), 500)};
    for (const Shape shape : {Shape::box, Shape::sphere, Shape::cylinder}) {
      all.push_back(
          freed(box({0.4 * static_cast<double>(all.size()), 0.8, 1.3}, glm::dvec3(0.2)), 500));
      all.back().shape = shape;
      all.back().length = 0.2;
    }
    all.push_back(ground);
    Session session(dry_room(all), backend());
    for (session.run_until(1.5); session.time() < 2; session.step()) {
      for (std::size_t k = 0; k < 4; ++k) {
        SCOPED_TRACE(fmt::format("{} on {}", k, static_cast<int>(ground.shape)));
        ASSERT_NEAR(pose_in_world(session, k).centre.y, 0.6, 0.01);
        ASSERT_LT(glm::length(velocity_of(session, k).linear), 0.1);
      }
    }
  }
}

Faces open_tray() {
  Faces faces = box_faces({-0.25, 0, -0.25}, {0.25, 0.2, 0.25});
  std::erase_if(faces, [](const Mesh::Face& face) {
    return std::all_of(face.corners.begin(), face.corners.end(),
                       [](const glm::dvec3& corner) { return corner.y > 0.1; });
  });
  return faces;
}

// The tray has no thickness, and each falls 0.6 m into it. A hull would stop them at its rim.
TEST_P(Bodies, EveryShapeLandsInsideAFreeMesh) {
  for (const Shape shape :
       {Shape::mesh, Shape::box, Shape::sphere, Shape::cylinder, Shape::capsule}) {
    Obstacle cargo =
        shape == Shape::mesh
            ? mesh_obstacle(box_faces(glm::dvec3(-0.05), glm::dvec3(0.05)), {1, 0.65, 1})
            : box({1, 0.65, 1}, glm::dvec3(0.1));
    cargo.shape = shape;
    cargo.radius = 0.05;
    cargo.length = 0.1;
    cargo.rotation.z = shape == Shape::capsule ? 90 : 0;
    Session session(
        dry_room({freed(cargo, 500), freed(mesh_obstacle(open_tray(), {1, 0, 1}), 500)}),
        backend());
    for (session.run_until(1); session.time() < 1.3; session.step()) {
      const glm::dvec3 place = pose_in_world(session, 0).centre;
      ASSERT_NEAR(place.y, 0.05, 0.005) << static_cast<int>(shape);
      ASSERT_LT(std::max(std::abs(place.x - 1), std::abs(place.z - 1)), 0.2)
          << static_cast<int>(shape);
    }
  }
}

// Archimedes: it sinks by the cargo's volume of water over its own floor.
TEST_P(Bodies, FloatingTrayCarriesItsCargo) {
  const auto draught_with = [&](double density) {
    Scene scene = tank(0.04, {0.8, 0.8, 0.8}, {0.8, 0.24, 0.8});
    scene.blocks[0].max.y = 0.2;
    scene.obstacles = {freed(mesh_obstacle(open_tray(), {0.4, 0.21, 0.4}), 1000),
                       freed(box({0.4, 0.265, 0.4}, {0.2, 0.1, 0.2}), density)};
    Session session(scene, backend());
    double mean = 0;
    for (int sample = 0; sample < 40; ++sample) {
      session.run_until(2 + 0.025 * sample);
      const Pose tray = pose_in_world(session, 0);
      EXPECT_NEAR(tray.to_local(pose_in_world(session, 1).centre).y, -0.05, 0.01);
      mean += (0.2 - tray.to_world({0, -0.1, 0}).y) / 40;
    }
    return mean;
  };
  constexpr double kFloor = 0.25;  // m^2, in a tank of 0.64, whose level rises too
  EXPECT_NEAR(draught_with(3000) - draught_with(500), 2.5 * 0.004 * (1 / kFloor - 1 / 0.64), 0.005);
}

TEST_P(Bodies, FreeMeshHangsOnAThinRod) {
  Obstacle upturned = freed(mesh_obstacle(open_tray(), {1, 1.1, 1}), 500);
  upturned.rotation.x = 180;
  std::vector<Obstacle> all{upturned};
  for (const double x : {0.87, 1.13}) {
    for (const double z : {0.87, 1.13}) {
      Obstacle& rod = all.emplace_back(box({x, 0.4, z}, {}));
      rod.shape = Shape::cylinder;
      rod.radius = 0.005;
      rod.length = 0.8;
    }
  }
  Session session(dry_room(all), backend());
  session.run_until(1);
  EXPECT_NEAR(pose_in_world(session, 0).centre.y, 0.7, 0.005);
}

TEST_P(Bodies, RestsOnAPlaneHoweverFarOffThatIsPlaced) {
  Scene scene;
  scene.blocks = {{"", {5000, 0, 0}, {5000.02, 0.02, 0.02}}};
  scene.obstacles = {freed(box({5000.6, 0.1, 0}, glm::dvec3(0.1)), 500),
                     {.shape = Shape::plane, .name = ""}};
  Session session(scene, backend());
  session.run_until(0.6);
  EXPECT_NEAR(pose_in_world(session, 0).centre.y, 0.05, 0.001);
}

// It is wider than the room, as a gate is wider than the gap that it shuts.
TEST_P(Bodies, HingedOneLandsOnTheFloorButIsNotJammedByItsWalls) {
  for (const double width : {0.3, 2.1}) {
    Obstacle plank = freed(box({1, 0.1, 1}, {0.6, 0.04, width}), 900);
    plank.hinge = {.axis = {0, 0, 1}, .offset = {-0.3, 0, 0}};
    Session session(dry_room({plank}), backend());
    session.run_until(1);
    EXPECT_NEAR(pose_in_world(session, 0).to_world({0.3, -0.02, 0}).y, 0, 0.002) << width;
  }
}

TEST_P(Bodies, HingedOneSwingsAsAPendulumAndStopsAtItsLimit) {
  Obstacle rod = freed(box({1, 1, 1}, {0.04, 0.6, 0.04}), 800);
  rod.hinge = {.axis = {0, 0, 1}, .offset = {0, 0.3, 0}};
  rod.velocity = {0.15, 0, 0};
  Session session(dry_room({rod}), backend());
  while (session.time() < 0.1 || pose_in_world(session, 0).centre.x > 1) session.step();
  EXPECT_NEAR(session.time(), std::numbers::pi * std::sqrt(2 * 0.6 / 3 / 9.81), 0.03);

  rod.hinge.low = -5;
  rod.hinge.high = 40;
  Session gate(dry_room({rod}), backend());
  gate.submit({0, PullBody{0, {{1, 0.75, 1}}}});
  gate.submit({0, PullBody{0, {{1.6, 1.2, 1}}}});
  gate.run_until(1);
  EXPECT_NEAR(degrees_from(pose_in_world(gate, 0).orientation).z, 40, 4);
  EXPECT_LT(glm::distance(pose_in_world(gate, 0).to_world({0, 0.3, 0}), {1, 1.3, 1}), 0.02);
}

TEST_P(Bodies, PulledOneFollowsIsThrownAndStaysInTheTank) {
  Session session(dry_room({freed(box({0.3, 0.1, 1}, glm::dvec3(0.2)), 500)}), backend());
  session.submit({0, PullBody{0, {{0.3, 0.1, 1}}}});
  session.submit({0, PullBody{0, {{0.3, 1, 1}}}});
  session.run_until(0.8);
  EXPECT_LT(glm::distance(pose_in_world(session, 0).centre, {0.3, 1, 1}), 0.01);
  session.submit({0.8, PullBody{0, {{5, 1, 1}}}});
  session.submit({0.9, PullBody{0, {}}});
  session.run_until(1);
  EXPECT_NEAR(velocity_of(session, 0).linear.x, session.scene().interaction.drag_speed, 0.1);
  session.submit({1, PullBody{0, pose_in_world(session, 0).centre}});
  session.submit({1, PullBody{0, {{5, -3, 1}}}});
  session.run_until(3);
  EXPECT_LT(glm::distance(pose_in_world(session, 0).centre, {1.9, 0.1, 1}), 0.05);
}

std::uint64_t hash_of_busy_pond(Backend& backend, double seconds) {
  Scene scene = pond(freed(mesh_obstacle(boat_model(), {0.3, 0.25, 0.3}, 0.4), 80));
  scene.spacing = 0.05;
  scene.obstacles.push_back(freed(box({0.3, 0.45, 0.3}, glm::dvec3(0.15)), 1500));
  scene.emitters = {{"", {.position = {0.1, 0.5, 0.1}}}};
  scene.drains = {Drain{{0.5, 0, 0.5}, 0.1}};
  scene.fields = {ForceField{}};
  scene.flood_map.enabled = true;
  scene.probes = {{"Y", ProbeKind::body_height}};
  Session session(scene, backend);
  session.run_until(seconds);
  EXPECT_EQ(Sampler().take(session).at(0).probes.at(0).value, pose_in_world(session, 0).centre.y);
  return session.simulation().hash();
}

TEST(BodiesAndSources, SameBitsOnAnyThreadsOrLanes) {
  EXPECT_EQ(hash_of_busy_pond(*make_cpu_backend(1), 1), hash_of_busy_pond(*make_cpu_backend(3), 1));
  EXPECT_EQ(hash_of_busy_pond(*make_checked_backend(1), 0.3),
            hash_of_busy_pond(*make_checked_backend(2), 0.3));
}

TEST_P(Bodies, SolidsCopiedIntoAnotherSimulationGoOnBitForBit) {
  Obstacle tumbling = freed(box({1, 0.5, 1}, glm::dvec3(0.2)), 500);
  tumbling.spin = {100, 50, 300};
  const Scene scene = dry_room({freed(box({1, 0.1, 1}, glm::dvec3(0.2)), 500), tumbling});
  const Session start(scene, backend());
  const auto simulation_with = [&](const Solids& solids) {
    auto simulation = std::make_unique<Level>(backend(), scene.spacing);
    simulation->edit_solids().container = solids.container;
    simulation->edit_solids().obstacles = solids.obstacles;
    return simulation;
  };
  const auto take_steps = [](Level& simulation) {
    for (int step = 0; step < 100; ++step) simulation.step(1e9, 1.0 / 256);
  };
  const auto whole = simulation_with(start.level().solids());
  take_steps(*whole);
  const auto restored = simulation_with(whole->solids());
  take_steps(*whole);
  take_steps(*restored);
  EXPECT_EQ(restored->solids().obstacles[1].pose().centre,
            whole->solids().obstacles[1].pose().centre);
}

}  // namespace
}  // namespace spindrift::test
