// Scenes that are built in the window, with no file written by hand.
#include <fmt/core.h>

#include <set>

#include "gui/desktop.hpp"
#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "session/key_lanes.hpp"
#include "session/sampler.hpp"
#include "support/everything.hpp"
#include "ui/panels/pages.hpp"

namespace spindrift::test {
namespace {

class Building : public Desktop {
 protected:
  void start_new(const std::string& name) {
    ASSERT_NO_FATAL_FAILURE(start({"drop", "--paused", "--set", "spacing=0.05"}));
    click("scenes");
    click("new." + name);
  }

  // Returns the scene as it was saved.
  Scene record_and_save() {
    click("record");
    click("play");
    EXPECT_TRUE(until([&] { return state["recorded_frames"] >= 6; }));
    click("record");
    click("play");
    click("scenes");
    click("menu.save…");
    type_and_enter("made");
    EXPECT_GE(std::stoi(probe_video(folder / files_ending(".mp4").at(0))["nb_read_frames"]), 6);
    EXPECT_LE(clicks, 25);
    fmt::print("clicks: {}\n", clicks);
    program->send_signal(SIGKILL);
    return load_scene(folder / "made.json");
  }

  // The first probe's least and greatest readings between two times.
  static Range readings(Session& session, double from, double to) {
    session.run_until(from);
    Sampler sampler;
    Range range{1e9, -1e9};
    for (; session.time() < to; session.step()) {
      for (const Sample& sample : sampler.take(session))
        range = {std::min(range.low, sample.probes[0].value),
                 std::max(range.high, sample.probes[0].value)};
    }
    return range;
  }

  std::unique_ptr<Backend> backend = make_backend("cpu");
};

// Critical flow of 0.1 m²/s needs a head of 0.15 m, over a crest of 0.22 m.
TEST_F(Building, WeirWithAGauge) {
  ASSERT_NO_FATAL_FAILURE(start_new("flume"));
  add("weir");
  add("height");
  Session session(record_and_save(), *backend);
  const Range level = readings(session, 5, 6);
  EXPECT_NEAR((level.low + level.high) / 2, 0.37, 0.03);
}

TEST_F(Building, SloshingTankAtResonance) {
  ASSERT_NO_FATAL_FAILURE(start_new("tank"));
  choose("container");
  scroll_to("resonance");
  click("resonance");
  add("height");
  Session session(record_and_save(), *backend);
  const Range early = readings(session, 1, 2.4);
  const Range late = readings(session, 4, 5.4);
  EXPECT_GT(late.high - late.low, 2 * (early.high - early.low));
  EXPECT_GT(late.high - late.low, 10 * session.scene().container.value().choreography.sway.x);
}

TEST_F(Building, GlassThatIsFilledAndTippedByKeyframes) {
  ASSERT_NO_FATAL_FAILURE(start_new("open_ground"));
  add("tumbler");
  add("emitter");
  click("keys");
  click_at(place_of("lane.emitters[0]", 0.17), 2);  // where it stops
  choose("blocks[0]");
  click("remove");
  choose("obstacles[1]");
  click_at(place_of("lane.obstacles[1]", 0.22), 2);
  click_at(place_of("lane.obstacles[1]", 0.32), 2);
  xdotool({"key", "e"});
  click_at(cursor_of(state["handles"][2]));
  type_and_enter("-130");
  Session session(record_and_save(), *backend);
  const auto share_in_the_air = [&] {
    const std::vector<glm::dvec3> all = positions(session);
    return static_cast<double>(std::count_if(all.begin(), all.end(),
                                             [](const glm::dvec3& x) { return x.y > 0.2; })) /
           static_cast<double>(all.size());
  };
  session.run_until(2);
  EXPECT_GT(session.level().particles().count(), 1000U);
  EXPECT_GT(share_in_the_air(), 0.95);
  session.run_until(3.8);
  EXPECT_LT(share_in_the_air(), 0.05);
}

std::string without_numbers(std::string key) {
  std::erase_if(key, [](char letter) { return letter >= '0' && letter <= '9'; });
  return key;
}

// It visits every row of the outliner, every page and every key, and notes what has had a control.
TEST_F(Building, EveryParameterCanBeReached) {
  const Scene scene = one_of_everything();
  write_file(folder / "all.json", scene_to_json(scene));
  ASSERT_NO_FATAL_FAILURE(start({"all.json", "--paused"}));
  xdotool({"search", "--name", "Spindrift", "windowsize", "700", "800"});
  scroll_to("more");
  click("more");
  xdotool({"key", "d"});
  std::set<std::string> reached;
  const auto note = [&] {
    for (const std::string key : state["rows"]) reached.insert(key);
  };
  for (const panels::Page& page : panels::pages()) {
    click("tab." + page.name);
    note();
  }
  for (const SceneItem item : items_of(scene)) {
    choose(path_of(item));
    note();
  }
  for (const std::string& lane : lanes_of(scene)) {
    for (std::size_t k = 0; k < keys_in(scene, lane).size(); ++k) {
      scroll_to(fmt::format("key.{}.{}", lane, k), "lanes");
      click(fmt::format("key.{}.{}", lane, k));
      note();
    }
  }

  std::set<std::string> kinds;
  for (const Parameter& parameter : read_parameters(scene)) {
    EXPECT_TRUE(reached.contains(parameter.key)) << parameter.key;
    kinds.insert(without_numbers(parameter.key));
  }
  for (const Parameter& parameter : read_parameters(scene_of_everything()))
    EXPECT_TRUE(kinds.contains(without_numbers(parameter.key))) << parameter.key;
  EXPECT_THAT(state["notices"], testing::IsEmpty());
}

TEST_F(Sandbox, HandlesMoveTurnAndScaleAlongOneAxisAndAPlainDragStaysInTheTank) {
  ASSERT_NO_FATAL_FAILURE(open_pool(true));
  const auto pull = [&](std::size_t axis, const glm::dvec2& by) {
    drag(cursor_of(state["handles"][axis]), cursor_of(state["handles"][axis]) + by);
  };
  choose("obstacles[0]");
  xdotool({"key", "ctrl+5", "ctrl+1", "g"});
  EXPECT_TRUE(state["handles"][2].is_null());  // it points at the eye
  pull(0, {100, -40});
  const double x = box_settings()["position"][0];
  EXPECT_GT(x, 0.45);
  EXPECT_NEAR(std::remainder(x, 0.05), 0, 1e-9);
  EXPECT_EQ(box_settings()["position"][1], 0.25);
  xdotool({"key", "t"});
  pull(1, {0, 40});
  EXPECT_EQ(box_settings()["size"], Json({0.2, 0.2, 0.2}));
  xdotool({"key", "e"});
  const glm::dvec2 arm = cursor_of(state["handles"][2]) - box_cursor();
  pull(2, glm::dvec2(arm.y, -arm.x) - arm);
  EXPECT_EQ(box_settings()["rotation"], Json({0, 0, 90}));

  xdotool({"key", "w"});
  drag(box_cursor(), {540, 10});
  EXPECT_NEAR(box_settings()["position"][0], 1.4, 1e-6);
  EXPECT_NEAR(box_settings()["position"][1], 0.5, 1e-6);
  const double far = state["scene"]["camera"]["distance"];
  xdotool({"key", "c"});
  EXPECT_LT(state["scene"]["camera"]["distance"], 0.6 * far);
  EXPECT_NEAR(box_cursor().y, 280, 2);

  choose("blocks[0]");
  xdotool({"key", "f", "t"});
  const double particles = state["particles"];
  pull(1, {0, -35});
  EXPECT_TRUE(until([&] { return state["particles"] > 1.2 * particles; }));
  EXPECT_NEAR(state["scene"]["blocks"][0]["min"][1], 0, 1e-12);
}

TEST_F(Sandbox, ThingsAreDuplicatedRenamedHiddenFoundAndDeletedSeveralAtOnce) {
  ASSERT_NO_FATAL_FAILURE(open_pool(true));
  choose("obstacles[0]");
  xdotool({"key", "ctrl+d", "F2"});
  type_and_enter("b");
  EXPECT_EQ(state["scene"]["obstacles"][1]["name"], "b");
  xdotool({"keydown", "shift"});
  choose("blocks[0]");
  xdotool({"keyup", "shift", "key", "ctrl+d"});
  EXPECT_EQ(state["chosen"], Json({"blocks[1]", "obstacles[2]", "obstacles[3]"}));
  xdotool({"key", "ctrl+h"});
  EXPECT_EQ(state["scene"]["obstacles"][2]["visible"], false);
  scroll_to("obstacles[3].friction");
  xdotool({"keydown", "ctrl"});
  click("obstacles[3].friction");
  xdotool({"keyup", "ctrl"});
  type_and_enter(".397");
  EXPECT_TRUE(until([&] { return state["scene"]["obstacles"][2]["friction"] == 0.397; }));
  xdotool({"key", "Delete"});
  EXPECT_EQ(state["scene"]["blocks"].size() + state["scene"]["obstacles"].size(), 3U);
  xdotool({"key", "ctrl+z"});
  EXPECT_EQ(state["scene"]["blocks"].size() + state["scene"]["obstacles"].size(), 6U);

  xdotool({"key", "ctrl+f"});
  type_and_enter("ad vor");
  EXPECT_EQ(state["scene"]["fields"][0]["kind"], "vortex");
  click("scenes");
  EXPECT_TRUE(shows("recent.0"));
  xdotool({"key", "Escape"});
  EXPECT_FALSE(state["controls"].contains("recent.0"));
}

TEST_F(Sandbox, KeysAreSetMovedRecordedAndDeletedAndTheWaterIsKept) {
  ASSERT_NO_FATAL_FAILURE(open_pool(true));
  xdotool({"key", "d"});
  click("gravity.key");
  drag(place_of("key.gravity.0"), place_of("lane.gravity", 0.5));
  EXPECT_NEAR(state["scene"]["tracks"][0]["keys"][0]["time"], 5, 0.1);
  xdotool({"key", "Delete"});
  EXPECT_FALSE(state["scene"].contains("tracks"));

  click("keys.record");
  click_at(place_of("keys.ruler", 0.08));
  ASSERT_TRUE(until([&] { return state["time"] > 0.4 && state["seeking"] == false; }));
  drag(box_cursor(), box_cursor() + glm::dvec2(80, 0));
  EXPECT_EQ(box_settings()["position"][0], 0.25);
  EXPECT_EQ(box_settings()["keyframes"][0]["time"], state["time"]);
  const double moved = box_settings()["keyframes"][0]["move"][0];
  EXPECT_GT(moved, 0.15);
  click_at(place_of("keys.ruler", 0.047));  // back, and the key holds from the start
  ASSERT_TRUE(until(
      [&] { return state["time"] > 0.1 && state["time"] < 0.4 && state["seeking"] == false; }));
  EXPECT_GT(state["obstacles"][0]["position"][0], 0.25 + 0.1 * moved);
  xdotool({"key", "ctrl+z"});
  EXPECT_FALSE(box_settings().contains("keyframes"));

  click("tab.scene");
  scroll_to("keep_water");
  click("keep_water");
  EXPECT_TRUE(until(
      [&] { return state["time"] == 0 && state["scene"]["blocks"][0]["name"] == "kept water"; }));
  EXPECT_GT(state["greatest_speed"], 0.3);
}

}  // namespace
}  // namespace spindrift::test
