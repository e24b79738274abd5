// Editing a scene: undo, the selection, and commands as a take holds them.
#include "session/document.hpp"

#include <random>

#include "scene/scene_writer.hpp"
#include "session/command_json.hpp"
#include "session/selection.hpp"
#include "support/support.hpp"

namespace spindrift::test {

// PullBody, as it would be if someone added a field.
struct PullHarder {
  std::size_t index;
  std::optional<glm::dvec3> position;
  std::optional<double> grip_strength;
};

namespace {

Document small_tank() {
  Document document;
  document.replace(tank(0.05, {0.4, 0.3, 0.2}, {0.2, 0.2, 0.2}), true);
  return document;
}

Obstacle box_called(const std::string& name) {
  Obstacle obstacle = box(glm::dvec3(0.1), glm::dvec3(0.1));
  obstacle.name = name;
  return obstacle;
}

RegionBox region_up_to(double corner) {
  return {glm::dvec3(0), glm::dvec3(corner)};
}

TEST(Documents, EveryEditIsTakenBackAndMadeAgain) {
  const std::vector<Action> edits{
      AddObstacle{box_called("a")},
      AddObstacle{box_called("b")},
      SetParameter{"obstacles[1].friction", 0.3},
      AddProbe{{.name = "H", .kind = ProbeKind::body_height, .body = "a"}},
      SetParameter{"two_scale.obstacle", std::string("a")},
      RemoveObstacle{0},  // which those two name
      ChangeObstacle{0, box(glm::dvec3(0.15), glm::dvec3(0.05))},
      RemoveProbe{0},
      AddSource{Drain{glm::dvec3(0.1), 0.05}},
      RemoveSource{ItemList::drains, 0},
      PlaceRegionBox{1, region_up_to(0.1)},
      AddRegionBox{region_up_to(0.2)},
      RemoveRegionBox{0},
      PlaceFluid{0, {"oil", {.density = 900}, {.ior = 1.5}}}};
  Document document = small_tank();
  std::vector<std::string> states{scene_to_json(document.scene())};
  for (const Action& action : edits) {
    document.apply(action);
    document.end_gesture();
    states.push_back(scene_to_json(document.scene()));
  }
  for (std::size_t k = edits.size(); k-- > 0;) {
    document.undo();
    EXPECT_EQ(scene_to_json(document.scene()), states[k]) << k;
  }
  for (std::size_t k = 1; k <= edits.size(); ++k) {
    document.redo();
    EXPECT_EQ(scene_to_json(document.scene()), states[k]) << k;
  }
}

TEST(Documents, DragIsOneStepAndEditsTheSceneInPlace) {
  Document document = small_tank();
  document.apply(AddObstacle{box_called("a")});
  document.end_gesture();
  const Obstacle* const held = document.scene().obstacles.data();
  for (const double x : {0.15, 0.2, 0.25}) {
    document.apply(ChangeObstacle{0, box({x, 0.1, 0.1}, glm::dvec3(0.1))});
    ASSERT_EQ(document.scene().obstacles.data(), held);
  }
  EXPECT_EQ(document.undo().actions.size(), 1U);
  EXPECT_EQ(document.scene().obstacles[0].position.x, 0.1);
}

TEST(Documents, RefusedEditChangesNothing) {
  Document document = small_tank();
  document.apply(AddObstacle{box_called("a")});
  const Scene before = document.scene();
  Obstacle lost = box_called("lost");
  lost.shape = Shape::mesh;
  lost.model.file = "/no/such.obj";
  for (const Action& action :
       std::vector<Action>{AddObstacle{lost}, AddSource{Emitter{"tar"}}, RemoveRegionBox{0},
                           RemoveObstacle{1}, SetParameter{"interaction.fluid", std::string("tar")},
                           SetParameter{"render.environment", std::string("/no/such.hdr")},
                           PlaceFluid{1, {"lead", {.density = 1}}}}) {
    EXPECT_THROW(document.apply(action), InputError) << action.index();
    EXPECT_EQ(scene_to_json(document.scene()), scene_to_json(before)) << action.index();
    EXPECT_EQ(document.scene().counts(), before.counts());
  }
}

TEST(Documents, KnowsWhetherItIsSaved) {
  const Scratch folder;
  Document document = small_tank();
  document.apply(MoveHand{glm::dvec3(0.1)});
  document.apply(SetParameter{"camera.yaw", 10.0});
  EXPECT_TRUE(document.is_saved());
  document.apply(SetParameter{"solver.damping", 0.5});
  EXPECT_FALSE(document.is_saved());
  document.save(folder / "a.json", {});
  EXPECT_TRUE(document.is_saved());
}

// Each obstacle has a name of its own, which says what the selection should be on.
TEST(Selections, StayWithTheirThingThroughRandomEdits) {
  std::mt19937 random(18);
  Document document = small_tank();
  Selection selection(document);
  const std::vector<Obstacle>& all = document.scene().obstacles;
  std::string chosen;
  int times_moved = 0;
  for (int turn = 0; turn < 600; ++turn) {
    const std::size_t place = random() % (all.size() + 1);
    const auto before = selection.in(ItemList::obstacles);
    const auto choice = random() % 6;
    if (choice < 2 && all.size() < 8)
      document.apply(AddObstacle{box_called(std::to_string(turn)), {}, place});
    if (choice == 2 && place < all.size()) document.apply(RemoveObstacle{place});
    if (choice == 3) document.undo();
    if (choice == 4) document.redo();
    document.end_gesture();
    if (std::none_of(all.begin(), all.end(),
                     [&](const Obstacle& one) { return one.name == chosen; }))
      chosen.clear();

    const auto after = selection.in(ItemList::obstacles);
    ASSERT_EQ(after ? all.at(*after).name : "", chosen) << turn;
    times_moved += static_cast<int>(after && after != before);
    if (choice != 5 || place == all.size()) continue;
    selection.select(SceneItem{ItemList::obstacles, place});
    chosen = all[place].name;
  }
  EXPECT_GT(times_moved, 20);
}

TEST(Documents, UndoIsForgottenWhenATakeSwapsOneThingForAnother) {
  Document document = small_tank();
  document.apply(AddObstacle{box_called("mine")});
  Selection selection(document);
  selection.select(SceneItem{ItemList::obstacles, 0});
  Scene played = document.scene();
  edit(played, RemoveObstacle{0});
  edit(played, AddObstacle{box_called("the take's")});
  document.follow(played);
  EXPECT_THAT(document.undo().actions, testing::IsEmpty());
  EXPECT_FALSE(selection.item());
}

TEST(CommandFields, NewOneReachesATakeWithNoSecondEdit) {
  const Json released = to_json(PullBody{2, glm::dvec3(1, 2, 3)}, Scene());
  EXPECT_EQ(released, Json::parse(R"({"do": "pull", "index": 2, "position": [1, 2, 3]})"));

  Json json;
  PullHarder written{2, glm::dvec3(1, 2, 3), 0.75};
  FieldMover(FieldMover::Way::write).move_all(json, written);
  EXPECT_EQ(json, Json::parse(R"({"index": 2, "position": [1, 2, 3], "grip_strength": 0.75})"));
  PullHarder read{};
  FieldMover(FieldMover::Way::read).move_all(json, read);
  EXPECT_EQ(read.grip_strength, 0.75);

  json = released;  // from before the field was added
  read = {};
  FieldMover(FieldMover::Way::read).move_all(json, read);
  EXPECT_EQ(read.index, 2U);
  EXPECT_FALSE(read.grip_strength);
}

// Fields are written under their own names, so renaming one would break every saved take.
TEST(CommandFields, HaveTheNamesOfVersionOne) {
  Scene scene;
  scene.obstacles = {box_called("a")};
  const std::vector<std::pair<Action, std::string>> released{
      {SetParameter{"a", 1.0}, "set key value seconds"},
      {ChangeObstacle{0, box_called("b")}, "change_obstacle index seconds to"},
      {AddObstacle{}, "add_obstacle obstacle seconds index"},
      {RemoveObstacle{}, "remove_obstacle index"},
      {AddProbe{}, "add_probe probe index"},
      {RemoveProbe{}, "remove_probe index"},
      {MoveHand{}, "hand position"},
      {PlaceRegionBox{}, "place_box index box"},
      {RemoveRegionBox{}, "remove_box index"},
      {PullBody{}, "pull index position"},
      {SculptTerrain{}, "sculpt index at radius rise seconds"},
      {AddSource{}, "add_source list source index"},
      {RemoveSource{}, "remove_source list index"},
      {HoldHose{}, "hose nozzle"},
      {HoldEraser{}, "eraser drain"},
      {HoldDye{}, "dye ball"},
      {PlaceFluid{}, "place_fluid index fluid"},
      {PlaceSubstance{}, "place_substance index substance"},
      {SetCameraKeys{{{}}}, "camera_keys count keys"}};
  for (const auto& [action, names] : released) {
    const Json json = to_json(action, scene);
    std::string written = json["do"];
    for (const auto& field : json.items()) written += field.key() == "do" ? "" : ' ' + field.key();
    EXPECT_EQ(written, names);
    EXPECT_EQ(to_json(action_in(json, scene), scene), json);
  }
}

}  // namespace
}  // namespace spindrift::test
