// Building a scene by edits: any of them, to anything, can be taken back, made again and saved.
#include <random>

#include "scene/items.hpp"
#include "scene/models.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_writer.hpp"
#include "scene/templates.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"
#include "scene/wording.hpp"
#include "session/command_json.hpp"
#include "session/key_lanes.hpp"
#include "session/key_recorder.hpp"
#include "session/scene_edits.hpp"
#include "session/stance.hpp"
#include "support/everything.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

class Editing : public testing::Test {
 protected:
  Editing() { document.replace(one_of_everything(), true); }

  const Scene& scene() const { return document.scene(); }
  Consequence make(const Edit& edit) {
    document.end_gesture();
    return document.apply(edit);
  }
  Consequence set(const std::string& key, const Value& value) {
    return make(setting(scene(), key, value));
  }
  void remove(const std::vector<SceneItem>& items) { make(removing(scene(), items)); }

  Document document;
};

class RandomEdits : public Editing, public testing::WithParamInterface<unsigned> {
 protected:
  // It may well be refused.
  Edit any_edit() {
    const std::vector<SceneItem> all = items_of(scene());
    const std::vector<SceneItem> some{any_of(all), any_of(all)};
    const Parameter parameter = any_of(read_parameters(scene()));
    const std::string lane = any_of(lanes_of(scene()));
    switch (below(13)) {
      case 0:
        return removing(scene(), std::span(some).first(1 + below(2)));
      case 1:
      case 2:
        return duplicating(scene(), some);
      case 3:
        return setting(scene(), path_of(some[0]) + ".name", "n" + std::to_string(below(9)));
      case 4:
        return moving(some[0]);
      case 5:
        return adding_key(scene(), below(2) == 0 ? lane : lane_of(scene(), parameter.key),
                          10 * share(), {});
      case 6:
        return keys_in(scene(), lane).empty() ? Edit() : removing_key(scene(), lane, 0);
      case 7:
        return {PlaceFluid{scene().fluids.size(), {"new", {.density = 900}}}};
      case 8:
        return {AddSource{Lamp{.brightness = share()}}};
      default:
        if (!parameter.is_undone || parameter.key == "spacing" || parameter.key.ends_with(".model"))
          return {};
        return setting(scene(), parameter.key, value_for(parameter));
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  double share() { return static_cast<double>(below(1001)) / 1000; }
  template <class T>
  T any_of(const std::vector<T>& all) {
    return all[below(all.size())];
  }

  Edit moving(SceneItem item) {
    const std::optional<Stance> stance = stance_of(scene(), item);
    if (!stance) return {};
    Pose pose = below(2) == 0 ? stance->stretched(static_cast<int>(below(3)), 0.8 + share() / 2)
                              : stance->pose;
    pose.centre.x += static_cast<double>(below(2)) / 10;
    if (stance->turns) pose.orientation = turned_by({share(), 0, share()}, pose.orientation);
    return placing(scene(), item, pose);
  }

  Value value_for(const Parameter& parameter) {
    const auto number = [&] {
      return std::lerp(parameter.slider.low, parameter.slider.high, share());
    };
    const Overloaded cases{
        [](bool is_on) { return Value(!is_on); },
        [&](double /*now*/) {
          return Value(parameter.kind == Parameter::Kind::integer ? std::round(number())
                                                                  : number());
        },
        [&](const glm::dvec3& now) { return Value(now + share() / 10); },
        [&](const std::string& /*now*/) {
          return Value(parameter.choices.empty() ? "" : any_of(parameter.choices));
        }};
    return std::visit(cases, parameter.get());
  }

  std::mt19937 random_{GetParam()};
};

// A second scene follows as a simulation would: by each action as a take holds it, or anew.
TEST_P(RandomEdits, AreUndoneRedoneReplayedAndSaved) {
  std::vector<std::string> states{scene_to_json(scene())};
  Scene replayed = scene();
  constexpr std::array kBlock{SceneItem{ItemList::blocks, 0}};  // so that every run has a restart
  int restarts = 0;
  for (int turn = 0; turn < 60; ++turn) {
    Consequence done;
    if (message_of<InputError>([&] {
          done = make(turn == 0 ? duplicating(scene(), kBlock) : any_edit());
        }) != "(no error)") {
      ASSERT_EQ(scene_to_json(scene()), states.back()) << turn;
      continue;
    }
    if (done.restarts) replayed = scene();
    restarts += static_cast<int>(done.restarts);
    for (const Action& action : done.actions)
      edit(replayed, action_in(to_json(action, replayed), replayed));
    if (done.restarts || !done.actions.empty()) states.push_back(scene_to_json(scene()));
    ASSERT_EQ(scene_to_json(replayed), states.back()) << turn;
    ASSERT_EQ(replayed.ids, scene().ids) << turn;
    ASSERT_NO_THROW(validate(scene())) << turn;
  }
  ASSERT_GT(states.size(), 30U);
  EXPECT_GT(restarts, 0);

  for (std::size_t k = states.size() - 1; k-- > 0;) {
    document.undo();
    ASSERT_EQ(scene_to_json(scene()), states[k]) << k;
  }
  EXPECT_FALSE(document.can_undo());
  for (std::size_t k = 1; k < states.size(); ++k) {
    document.redo();
    ASSERT_EQ(scene_to_json(scene()), states[k]) << k;
  }
  const Scratch folder;
  document.save(folder / "a.json", scene().camera);
  EXPECT_EQ(scene_to_json(load_scene(folder / "a.json")), states.back());
}
INSTANTIATE_TEST_SUITE_P(Seed, RandomEdits, testing::Range(0U, 4U));
INSTANTIATE_TEST_SUITE_P(Long, RandomEdits, testing::Range(4U, 200U));

TEST_F(Editing, FluidCannotLoseItsName) {
  EXPECT_THAT(message_of<InputError>([&] { set("fluids[0].name", std::string()); }),
              HasSubstr("needs a name"));
}

TEST_F(Editing, WhatNamesAThingFollowsItsNameAndItsNumber) {
  set("obstacles[0].name", std::string("post"));
  EXPECT_EQ(scene().probes[0].body, "post");
  EXPECT_EQ(scene().region.obstacle, "post");
  set("fluids[1].name", std::string("tar"));
  EXPECT_EQ(scene().emitters[0].fluid, "tar");
  set("probes[0].name", std::string("level"));
  remove({{ItemList::obstacles, 0}});
  EXPECT_EQ(scene().probes[0].theory, "level + obstacles[0].radius");
  EXPECT_EQ(scene().tracks.at(0).parameter, "obstacles[0].length");
  EXPECT_EQ(scene().pinned, "obstacles[0].radius,gravity");
  remove({{ItemList::obstacles, 0}});
  EXPECT_EQ(scene().probes[0].theory, "");
  EXPECT_THAT(scene().tracks, testing::IsEmpty());
  EXPECT_EQ(scene().pinned, "gravity");
}

TEST_F(Editing, TankGivesWayToGroundAndTheLastWaterStays) {
  remove({{ItemList::tank, 0}, {ItemList::inlets, 0}, {ItemList::blocks, 0}});
  EXPECT_FALSE(scene().container);
  EXPECT_THAT(scene().flume.outlets, testing::IsEmpty());
  EXPECT_EQ(scene().obstacles.back().shape, Shape::plane);
  EXPECT_THAT(message_of<InputError>([&] {
                remove({{ItemList::drains, 0}, {ItemList::emitters, 0}});
              }),
              HasSubstr("only water"));
  EXPECT_EQ(scene().drains.size(), 1U);
  EXPECT_TRUE(document.undo().restarts);
  EXPECT_EQ(scene_to_json(scene()), scene_to_json(one_of_everything()));
}

TEST_F(Editing, CopyStandsBesideTheFirstWithItsOwnNameAndTracks) {
  make(duplicating(scene(),
                   std::vector<SceneItem>{{ItemList::obstacles, 0}, {ItemList::obstacles, 1}}));
  EXPECT_EQ(scene().obstacles.at(4).name, "pier 2");
  EXPECT_NEAR(scene().obstacles[4].position.x, 1.4, 1e-12);
  EXPECT_EQ(scene().tracks.at(1), (Track{"obstacles[5].length", scene().tracks[0].keys}));
}

TEST_F(Editing, RewindKeepsTheUndoOfWhatRestartedTheWater) {
  set("solver.damping", 0.5);
  EXPECT_TRUE(set("spacing", 0.08).restarts);
  EXPECT_FALSE(set("solver.damping", 0.7).restarts);
  document.forget_history();
  document.undo();
  EXPECT_EQ(scene().spacing, 0.1);
  EXPECT_EQ(scene().solver.damping, 0.5);
}

// The pier goes once round a circle, at a steady speed, while a slider is swept.
TEST_F(Editing, RecordedDragIsPlayedBackByAFewKeys) {
  remove({{ItemList::probes, 0}});
  make(removing_key(scene(), "obstacles[0]", 0));
  const std::string before = scene_to_json(scene());
  document.end_gesture();
  KeyRecorder recorder;
  recorder.is_on = true;
  const Obstacle pier = scene().obstacles[0];
  const auto way = [](double t) {
    return 0.2 * glm::dvec3(std::sin(2 * t), 1 - std::cos(2 * t), 0);
  };
  for (int frame = 0; frame <= 300; ++frame) {
    const double t = frame / 100.0;
    Obstacle moved = pier;
    moved.position += way(t);
    moved.rotation.y = std::remainder(100 * t, 360);
    document.apply(recorder.begin(
        scene(), {ChangeObstacle{0, moved}, SetParameter{"emitters[0].speed", 2 + t}}, 1 + t));
    recorder.watch(scene(), 1 + t);
  }
  document.apply(recorder.finish(scene()));

  const Choreography& plan = scene().obstacles[0].choreography;
  EXPECT_EQ(scene().obstacles[0].position, pier.position);
  EXPECT_LT(plan.keyframes.size(), 25U);
  EXPECT_EQ(plan.offset_at(0.9, 0).centre, glm::dvec3(0));
  for (int frame = 40; frame <= 260; ++frame) {  // it starts and ends at rest, as the drag did not
    const double t = frame / 100.0;
    ASSERT_LT(glm::distance(plan.offset_at(1 + t, 0).centre, way(t)), 0.015) << t;
    ASSERT_NEAR(keyed_offset(plan, 1 + t).turn.y, 100 * t, 1) << t;
    const double speed =
        glm::distance(plan.offset_at(1.001 + t, 0).centre, plan.offset_at(1 + t, 0).centre) / 0.001;
    ASSERT_NEAR(speed, 0.4, 0.12) << t;
    ASSERT_LE(speed, plan.greatest_speed(1 + t, 0));
  }
  EXPECT_EQ(track_of(scene(), "emitters[0].speed")->keys,
            (std::vector<TrackKey>{{0, 2.0}, {1, 2.0}, {4, 5.0}}));
  document.undo();
  EXPECT_EQ(scene_to_json(scene()), before);
}

TEST_F(Editing, SliderOfAKeyedParameterSetsAKey) {
  KeyRecorder recorder;
  document.show_time(5);
  EXPECT_DOUBLE_EQ(scene().obstacles[1].length, 0.4);
  document.apply(recorder.begin(scene(), {SetParameter{"obstacles[1].length", 0.9}}, 5));
  document.show_time(5);
  recorder.watch(scene(), 5);
  document.apply(recorder.finish(scene()));
  EXPECT_EQ(scene().tracks.at(0).keys, (std::vector<TrackKey>{{4, 0.3}, {5, 0.9}, {6, 0.5}}));
}

TEST(Tracks, BadOnesAreRefusedWithTheirPlaceAndTheRule) {
  const auto read = [](const std::string& track, const std::vector<std::string>& assignments = {}) {
    return parse_scene(
        "a.json",
        R"({"container": {"min": [0, 0, 0], "max": [1, 1, 1]}, "obstacles": [{"shape": "box"}],
      "inlets": [{"side": "-x"}], "tracks": [)" +
            track + "]}",
        assignments);
  };
  const std::pair<std::string, std::string> faults[] = {
      {R"({"parameter": "gravty"})",
       R"(a.json:2: tracks[0].parameter: gravty: unknown key; did you mean "gravity")"},
      {R"({"parameter": "gravity"})", R"(needs "keys")"},
      {R"({"parameter": "gravity", "keys": [{"time": 0, "value": 1}]})",
       "keys[0].value: is 1, but must be three numbers"},
      {R"({"parameter": "spacing", "keys": [{"time": 0, "value": 1}]})", "cannot follow keys"},
      {R"({"parameter": "obstacles[0].position", "keys": [{"time": 0, "value": [0, 0, 0]}]})",
       "keyframes"},
      {R"({"parameter": "inlets[0].depth", "keys": [{"time": 0, "value": 2}]})",
       "the tank's height"},
      {R"({"parameter": "spray.enabled", "keys": [{"time": 1, "value": true}, {"time": 1, "value": false}]})",
       "must be after"}};
  for (const auto& fault : faults)
    EXPECT_THAT(message_of<InputError>([&] { read(fault.first); }), HasSubstr(fault.second));

  const std::string good = R"({"parameter": "inlets.0.speed", "keys": [{"time": 1, "value": 3}]})";
  EXPECT_EQ(read(good).flume.inlets[0].inflow.speed, 3);
  EXPECT_THAT(read(good, {"inlets[0].speed=2"}).tracks, testing::IsEmpty());
}

TEST(Stances, DragStaysInATurnedTankOrNoFurtherOut) {
  const Pose tank{{1, 1, 1}, orientation_from({0, 90, 0}), {1, 0.5, 0.3}};
  const auto kept = [&](const glm::dvec3& to, const glm::dvec3& from) {
    return kept_inside(tank, {.centre = to, .half = glm::dvec3(0.1)}, from);
  };
  EXPECT_LT(glm::distance(kept({9, 1.2, -9}, tank.centre), {1.2, 1.2, 0.1}), 1e-12);
  EXPECT_LT(glm::distance(kept({1, 0, 1.5}, {1, 0.5, 1}), {1, 0.5, 1.5}), 1e-12);
}

// A plane through the middle halves any box. The wedge is convex, so it is a sum of pyramids.
TEST(Wedges, HaveTheVolumeBehindThePlane) {
  const Pose box{{3, 2, 1}, orientation_from({10, 20, 30}), {1, 0.5, 0.25}};
  for (const glm::dvec3 angles :
       {glm::dvec3(0, 0, 10), glm::dvec3(70, 0, 40), glm::dvec3(130, 50, 0)}) {
    double volume = 0;
    for (const Mesh::Face& face : wedge_of(box, {box.centre, orientation_from(angles)})) {
      const auto& [a, b, c] = face.corners;
      volume += std::abs(glm::dot(a - box.centre, glm::cross(b - a, c - a))) / 6;
    }
    EXPECT_NEAR(volume, 0.5, 1e-9);
  }
  EXPECT_THAT(wedge_of(box, {{0, -9, 0}}), testing::IsEmpty());
}

TEST(Words, GiveFourFiguresAndNoKeys) {
  EXPECT_EQ(with_unit(1.397, "s"), "1.397 s");
  EXPECT_EQ(with_unit(13546, "kg/m³"), "13546 kg/m³");
  const Scene scene = new_scene("flume");
  EXPECT_EQ(in_words(read_parameter(scene, "solver.method")), "Method FLIP");
  EXPECT_EQ(in_words(read_parameter(scene, "topology.enabled")), "Topology on");
}

}  // namespace
}  // namespace spindrift::test
