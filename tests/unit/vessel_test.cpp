// Blocks of water that fill only the inside of a vessel.
#include "scene/models.hpp"
#include "scene/validation.hpp"
#include "support/meshes.hpp"

namespace spindrift::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double kSpacing = 0.02;  // m

// A block that is much wider than the vessel, which is turned about y from an outline.
Scene around(const std::vector<glm::dvec2>& outline) {
  Scene scene;
  scene.spacing = kSpacing;
  scene.obstacles = {mesh_obstacle(lathe(outline, 96))};
  scene.obstacles[0].name = "vessel";
  scene.blocks = {
      {.fluid = "", .min = {-0.3, -0.2, -0.3}, .max = {0.3, 0.4, 0.3}, .inside = "vessel"}};
  return scene;
}

std::vector<glm::dvec3> water_of(const Scene& scene) {
  const std::unique_ptr<Backend> backend = make_checked_backend();
  const Session session(scene, *backend);
  std::vector<glm::dvec3> places;
  for (const Float4& position : session.level().particles().position.download())
    places.push_back(session.stage().origin + to_dvec3(position.xyz));
  return places;
}

// A cylinder 0.3 m wide and 0.2 m high.
void expect_full_cylinder(const std::vector<glm::dvec3>& water) {
  EXPECT_NEAR(static_cast<double>(water.size()) * cube(kSpacing) / (M_PI * square(0.15) * 0.2), 1,
              0.01);
}

TEST(Vessels, OnlyTheBowlOfAWineGlassIsFilled) {
  const std::vector<glm::dvec2> glass{
      {0.2, -0.1}, {0.005, -0.1}, {0.005, 0}, {0.15, 0}, {0.15, 0.2}};
  const std::vector<glm::dvec3> water = water_of(around(glass));
  expect_full_cylinder(water);
  for (const glm::dvec3& place : water) {
    ASSERT_LT(std::hypot(place.x, place.z), 0.15);
    ASSERT_NEAR(place.y, 0.1, 0.1);
  }
}

TEST(Vessels, UpIsAgainstGravity) {
  Scene scene = around({{0, 0}, {0.15, 0}, {0.15, 0.2}});
  scene.gravity = {0, 0, -9.81};
  scene.obstacles[0].rotation = {90, 0, 0};
  expect_full_cylinder(water_of(scene));
}

TEST(Vessels, LaterBlockFillsAroundIt) {
  Scene scene = around({{0, 0}, {0.15, 0}, {0.15, 0.2}});
  scene.blocks.push_back({"", scene.blocks[0].min, scene.blocks[0].max});
  const std::size_t with_both = water_of(scene).size();
  scene.blocks.erase(scene.blocks.begin());
  EXPECT_EQ(with_both, water_of(scene).size());
}

TEST(Vessels, ClosedOneMustBeHollowAndSaysSo) {
  Scene scene = around({{0, 0}, {0.15, 0}, {0.15, 0.2}, {0, 0.2}});
  EXPECT_THAT([&] { water_of(scene); }, ThrowsMessage<InputError>(HasSubstr(R"("hollow": true)")));
  scene.obstacles[0].finish.hollow = true;
  expect_full_cylinder(water_of(scene));
}

TEST(Vessels, NameMustBeThatOfAMeshAndIsForgottenWithIt) {
  Scene scene = around({{0, 0}, {0.15, 0}, {0.15, 0.2}});
  scene.blocks[0].inside = "vesel";
  EXPECT_THAT([&] { validate(scene); }, ThrowsMessage<SceneError>(HasSubstr("no obstacle called")));
  scene.blocks[0].inside = "vessel";

  const std::vector<Action> back = edit(scene, RemoveObstacle{0});
  EXPECT_EQ(scene.blocks[0].inside, "");
  for (const Action& action : back) edit(scene, action);
  EXPECT_EQ(scene.blocks[0].inside, "vessel");

  scene.obstacles[0].shape = Shape::box;
  EXPECT_THAT([&] { validate(scene); }, ThrowsMessage<SceneError>(HasSubstr("must be a mesh")));
}

}  // namespace
}  // namespace spindrift::test
