// Water against meshes and terrain, held to what it does against the plain shapes.
#include "support/meshes.hpp"

#include <fmt/core.h>

#include <random>

#include "frame/water_bodies.hpp"
#include "io/mesh_file.hpp"
#include "probe/probes.hpp"
#include "scene/geometry.hpp"
#include "scene/scene_reader.hpp"

namespace spindrift::test {
namespace {

using Meshes = OnBackend;
SPINDRIFT_TEST_ON_FAST_BACKENDS(Meshes);

// A vessel 0.4 m wide in an open world, and a column of water that is shot into it.
Scene hard_pour(const Faces& vessel) {
  Scene scene;
  scene.obstacles = {mesh_obstacle(vessel, {}, 0.4)};
  scene.blocks = {{"", {-0.05, 0.1, -0.05}, {0.05, 0.4, 0.05}, {0, -8, 0}}};
  return scene;
}

TEST_P(Meshes, WaterPouredOnRealModelsCrossesNoFace) {
  if (real_models().empty()) GTEST_SKIP() << "skipped: the real models are absent";
  for (const auto& [path, triangles, bounds] : real_models()) {
    Scene scene;
    scene.obstacles = {mesh_obstacle(read_model(path).faces, {}, 0.5 / glm::length(bounds.size()))};
    scene.obstacles[0].rotation = {-60, 0, 20};
    put_centre(scene.obstacles[0], {0, 0, 0});
    scene.blocks = {{"", {-0.14, 0.26, -0.14}, {0.14, 0.32, 0.14}, {0, -4, 0}}};
    Session session(scene, backend());
    const Crossings crossings = run_counting_crossings(session, 0, 0.12);
    EXPECT_EQ(crossings.count, 0) << path;
    EXPECT_GT(crossings.near, 100) << path;
  }
}

TEST_P(Meshes, VesselsOfNoThicknessLetNothingThroughWhenPouredIntoAndWhipped) {
  for (const Faces& vessel : {cup_model(), bowl_model()}) {
    for (const Collision method : {Collision::both, Collision::intersection}) {
      Scene scene = hard_pour(vessel);
      scene.obstacles[0].finish.collision = method;
      Session session(scene, backend());
      Obstacle moved = scene.obstacles[0];
      moved.position = {0.3, 0.5, 0};
      moved.rotation = {30, 170, 0};
      session.submit({0.3, ChangeObstacle{0, moved, 0.04}});
      const Crossings crossings = run_counting_crossings(session, 0, 0.36);
      EXPECT_EQ(crossings.count, 0);
      EXPECT_GT(crossings.near, 5000);
    }
  }
}

TEST_P(Meshes, CupKeepsEveryParticleWhenCarriedAbout) {
  Scene scene = hard_pour(cup_model());
  // At rest on its floor: a pour would now and then splash a drop over the rim.
  scene.blocks = {{"", {-0.08, 0.02, -0.08}, {0.08, 0.14, 0.08}}};
  scene.obstacles[0].choreography.keyframes = {
      {0.6}, {1.6, {0.6, 0.3, 0}, {0, 90, 10}}, {2.6, {0, 0, 0.5}, {-10, 0, 0}}};
  Session session(scene, backend());
  session.run_until(3);
  const std::vector<glm::dvec3> all = positions(session);
  ASSERT_EQ(all.size(), 8U * 6 * 8);
  for (const glm::dvec3& x : all) {
    const glm::dvec3 local = pose_in_world(session, 0).to_local(x) / 0.4;
    ASSERT_THAT(local.y, testing::AllOf(testing::Gt(-0.5), testing::Lt(0.5)));
    ASSERT_LT(std::hypot(local.x, local.z), 0.42 + 0.12 * local.y);
  }
}

// Faces are held with no sharing of vertices, so only the winding can differ.
TEST(MeshWinding, MakesNoDifferenceToABitOnAnyThreadsOrLanes) {
  Faces flipped = bowl_model();
  std::mt19937 random(3);
  for (Mesh::Face& face : flipped) std::shuffle(face.corners.begin(), face.corners.end(), random);
  const auto hash = [](const Faces& faces, const std::unique_ptr<Backend>& backend) {
    Scene scene = hard_pour(faces);
    scene.spacing = 0.03;
    Session session(scene, *backend);
    session.run_until(0.03);
    return session.simulation().hash();
  };
  EXPECT_EQ(hash(flipped, make_cpu_backend(3)), hash(bowl_model(), make_cpu_backend(1)));
  EXPECT_EQ(hash(flipped, make_checked_backend(1)), hash(bowl_model(), make_checked_backend(2)));
}

TEST_P(Meshes, BoxAsAMeshGivesThePrimitivesCurvesWithinWhatAJitterDoes) {
  const auto curves = [&](const Scene& scene) {
    Session session(scene, backend());
    std::vector<double> heights;
    for (int sample = 1; sample <= 30; ++sample) {
      session.run_until(0.05 * sample);
      for (const double x : {1.7, 2.2, 2.75, 3.1})
        heights.push_back(water_height(session.simulation().layers(),
                                       to_vec3f(glm::dvec3(x, 0, 0.5) - session.stage().origin)));
    }
    return heights;
  };
  const Scene plain = dam_break(0.05);
  const std::vector<double> expected = curves(plain);
  const auto rms_off = [&](const Scene& scene) {
    double sum = 0;
    for (std::size_t k = 0; const double height : curves(scene))
      sum += square(height - expected[k++]);
    return std::sqrt(sum / static_cast<double>(expected.size()));
  };
  // One draw may be twice another, so each side is the mean of three.
  const auto when_jittered = [&](Scene scene) {
    double sum = 0;
    for (const double speed : {1e-4, -1e-4, 2e-4}) {
      scene.blocks[0].velocity = {speed, 0, speed};
      sum += rms_off(scene) / 3;
    }
    return sum;
  };
  Scene meshed = plain;
  const Obstacle& box = plain.obstacles[0];
  meshed.obstacles[0] = mesh_obstacle(box_faces(-box.size / 2.0, box.size / 2.0), box.position);
  const double by_mesh = when_jittered(meshed);
  const double by_jitter = when_jittered(plain);
  fmt::print("rms difference: {:.4f} m by the mesh, {:.4f} m by the jitter\n", by_mesh, by_jitter);
  EXPECT_LT(by_mesh, 1.5 * by_jitter);
}

TEST_P(Meshes, WaterRestsOnAnySlopeAndInAnyCornerAsAgainstAWall) {
  // Over a second, since the speed at one moment swings by a fifth. On a slope the lattice leaves
  // gaps, and closing them starts a wave, which takes some seconds to die.
  const auto mean_speed = [](Session& session) {
    double sum = 0;
    for (int sample = 1; sample <= 20; ++sample) {
      session.run_until(5 + sample / 20.0);
      sum += rms_speed(session) / 20;
    }
    return sum / std::sqrt(9.81 * 0.3);
  };
  const auto stillness = [&](const std::vector<Obstacle>& obstacles) {
    Scene scene = tank(0.025, {0.8, 0.6, 0.2}, {0.8, 0.3, 0.2});
    scene.obstacles = obstacles;
    Session session(scene, backend());
    return mean_speed(session);
  };
  Faces wedge;
  add_prism(wedge, {{0.2, -0.1, -0.1}, {1, -0.1, -0.1}, {1, 0.5, -0.1}}, {0, 0, 0.4});
  Obstacle room = mesh_obstacle(box_faces({0, 0, 0}, {0.8, 0.6, 0.2}));
  room.finish.hollow = true;
  Obstacle beach = box({0.5, 0.2, 0.1}, {0.8, 0.5, 0.4});
  beach.shape = Shape::terrain;
  beach.heights = std::make_shared<const HeightMap>(HeightMap{2, 2, {0, 1, 0, 1}});
  const double at_walls = stillness({});
  for (const Obstacle& obstacle :
       {mesh_obstacle(wedge), mesh_obstacle(ball_faces(0.2, 100), {0.7, 0, 0.1}), beach}) {
    const double found = stillness({obstacle});
    fmt::print("rms speed over the waves': {:.4f}, and {:.4f} at walls\n", found, at_walls);
    EXPECT_LT(found, 0.01);
  }

  Scene scene = tank(0.025, {}, {0.8, 0.3, 0.2});
  scene.container.reset();
  scene.obstacles = {room};
  Session session(scene, backend());
  const double in_room = mean_speed(session);
  fmt::print("and {:.4f} in a mesh's room\n", in_room);
  EXPECT_LT(in_room, 1.25 * at_walls);
  EXPECT_NEAR(mean(positions(session)).y, 0.15, 0.003);
}

TEST_P(Meshes, BlocksLeaveACrackedSolidEmptyAndFillAnOpenCup) {
  const auto count_with = [&](const Obstacle& obstacle) {
    Scene scene = tank(0.025, glm::dvec3(0.5), glm::dvec3(0.5));
    scene.obstacles = {obstacle};
    return Session(scene, backend()).level().particles().count();
  };
  Faces broken = box_faces(glm::dvec3(0.1), glm::dvec3(0.4));
  add_box(broken, glm::dvec3(0.2), {0.3, 0.4, 0.3});  // overlapping, with a doubled face
  for (Mesh::Face& face : broken)
    face.corners[0] += 0.0002 * (face.corners[1] - face.corners[0]);  // cracks
  EXPECT_EQ(count_with(mesh_obstacle(broken)), cube(20U) - cube(12U));
  EXPECT_GT(count_with(mesh_obstacle(cup_model(), {0.25, 0.1, 0.25}, 0.3)), cube(20U) - 600);
}

TEST_P(Meshes, OneThatGrowsUnderWaterPushesItAsideNoFasterThanItGrows) {
  Session session(tank(0.025, glm::dvec3(0.5), {0.5, 0.3, 0.5}), backend());
  session.submit({0, AddObstacle{mesh_obstacle(ball_faces(0.1, 16), {0.25, 0.15, 0.25}), 0.5}});
  while (session.time() < 0.6) {
    session.step();
    ASSERT_LT(session.level().survey().greatest_speed(), 1.5);
  }
  for (const glm::dvec3& x : positions(session))
    ASSERT_GT(glm::distance(x, {0.25, 0.15, 0.25}), 0.095);
}

TEST_P(Meshes, BlockTakesAClosedMeshsShape) {
  Scene scene = tank(0.02, glm::dvec3(1), {0.4, 0.6, 0.8});
  scene.blocks[0].mesh = std::make_shared<const ShadedMesh>(ball_faces(7, 48));
  const std::vector<glm::dvec3> all = positions(Session(scene, backend()));
  EXPECT_NEAR(static_cast<double>(all.size()), 4 * kPi * 1000 / 3, 80);
  for (const glm::dvec3& x : all) ASSERT_LT(glm::distance(x, {0.2, 0.3, 0.4}), 0.2);
}

TEST_P(Meshes, SheetPartsTheWaterAndAGapOfThreeSpacingsLetsItThrough) {
  for (const double gap : {0.0, 0.06}) {
    Scene scene = tank(0.02, {0.6, 0.4, 0.16}, {0.3, 0.2, 0.16});
    scene.blocks.push_back({"", {0.3, 0, 0}, {0.6, 0.06, 0.16}});
    Faces sheet;
    add_quad(sheet, {{{0.3, gap, -1}, {0.3, gap, 1}, {0.3, 1, 1}, {0.3, 1, -1}}});
    scene.obstacles = {mesh_obstacle(sheet)};
    Session session(scene, backend());
    session.run_until(2);
    EXPECT_NEAR(water_height(session.simulation().layers(),
                             to_vec3f(glm::dvec3(0.45, 0, 0.08) - session.stage().origin)),
                gap > 0 ? 0.13 : 0.06, 0.015);
    const std::vector<Index> bodies = find_bodies(session.simulation().layers());
    EXPECT_EQ(std::set(bodies.begin(), bodies.end()).size(), gap > 0 ? 1U : 2U);
  }
}

TEST_P(Meshes, RestitutionAndFrictionActOnAParticleThatHits) {
  const auto velocity_after = [&](double restitution, double friction) {
    Scene scene;
    scene.gravity = glm::dvec3(0);
    scene.blocks = {{"", {0, 0.0507, 0}, {0.02, 0.0707, 0.02}, {1, -1, 0}}};
    scene.obstacles = {mesh_obstacle(box_faces({-1, -1, -1}, {1, 0, 1}))};
    scene.obstacles[0].finish = {Collision::intersection, restitution, friction};
    Session session(scene, backend());
    session.run_until(0.1);
    return velocities(session)[0];
  };
  EXPECT_LT(glm::distance(velocity_after(0, 0), {1, 0, 0}), 1e-5);
  EXPECT_LT(glm::distance(velocity_after(0, 0.25), {0.75, 0, 0}), 1e-5);
  EXPECT_THAT(velocity_after(0.45, 0).y, testing::AllOf(testing::Gt(0), testing::Lt(0.45)));
  EXPECT_NEAR(velocity_after(0.9, 0).y, 2 * velocity_after(0.45, 0).y, 1e-5);
}

TEST_P(Meshes, TerrainIsRaisedUnderWaterAndDugForItToFill) {
  Scene scene = tank(0.025, {0.8, 0.6, 0.4}, {0.8, 0.3, 0.4});
  scene.obstacles = {box({0.4, 0.2, 0.2}, {0.8, 0.4, 0.4})};
  scene.obstacles[0].shape = Shape::terrain;
  scene.obstacles[0].heights =
      std::make_shared<const HeightMap>(HeightMap{2, 2, std::vector(4, 0.5F)});
  Session session(scene, backend());
  const Index count = session.level().particles().count();
  session.submit({0.1, SculptTerrain{0, {0.2, 0.2, 0.2}, 0.2, 0.2}});
  session.submit({0.1, SculptTerrain{0, {0.6, 0.2, 0.2}, 0.2, -0.15}});
  session.run_until(2);
  const auto depth_at = [&](double x) {
    return water_height(session.simulation().layers(),
                        to_vec3f(glm::dvec3(x, 0, 0.2) - session.stage().origin));
  };
  EXPECT_LT(depth_at(0.2), 0.01);
  EXPECT_NEAR(depth_at(0.6), 0.1 + 0.14, 0.025);
  EXPECT_EQ(session.level().particles().count(), count);
  EXPECT_LT(session.simulation().statistics().mean_density_error, 0.001);
}

// Ritter's front moves at twice the wave speed. One with friction and a blunt nose is slower.
TEST_P(Meshes, FloodMapHasTheDepthsAndTheFrontsArrival) {
  Scene scene = tank(0.02, {2, 0.5, 0.16}, {0.6, 0.2, 0.16});
  scene.flood_map.enabled = true;
  Session session(scene, backend());
  session.run_until(0.45);
  const auto [grid, cells] = session.simulation().flood_map()->download();
  ASSERT_EQ(cells.size(), 50U * 4);
  EXPECT_NEAR(cells[50 + 5].depth, 0.2, 0.015);
  EXPECT_EQ(cells[50 + 5].arrival, 0);
  const double fastest = 0.42 / (2 * std::sqrt(9.81 * 0.2));
  EXPECT_THAT(cells[50 + 25].arrival,
              testing::AllOf(testing::Gt(fastest), testing::Lt(2.5 * fastest)));
  EXPECT_LT(cells[50 + 25].depth, 4 * 0.2 / 9);
  EXPECT_LT(cells[50 + 48].arrival, 0);
}

}  // namespace
}  // namespace spindrift::test
