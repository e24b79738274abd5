// Takes, the timeline and presenting, in the window.
#include <random>
#include <thread>

#include "gui/desktop.hpp"
#include "session/take.hpp"
#include "support/meshes.hpp"
#include "ui/preferences.hpp"

namespace spindrift::test {
namespace {

class Studio : public Sandbox {
 protected:
  Path newest_take() const {
    Path newest;
    for (const auto& entry : std::filesystem::directory_iterator(home / "state/spindrift/takes")) {
      if (is_take(entry) && (newest.empty() || entry.last_write_time() > last_write_time(newest)))
        newest = entry;
    }
    return newest;
  }

  Json replay(const Path& take) {
    const Outcome outcome = execute(
        {SPINDRIFT_PROGRAM, "replay", take, "--threads", "3", "--report", folder / "r.json"});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return Json::parse(contents(folder / "r.json"));
  }

  void pause() {
    xdotool({"key", "space"});
    for (Json steps; std::exchange(steps, state["steps"]) != state["steps"];) settle();
  }

  void quit() {
    program->send_signal(SIGINT);
    EXPECT_EQ(program->wait(), 0) << program->errors();
  }
};

TEST_F(Studio, SessionReplaysToTheSameHashWithoutItsFiles) {
  ASSERT_NO_FATAL_FAILURE(open_pool(false));
  drag(box_cursor(), box_cursor() + glm::dvec2(120, 0));
  write_file(folder / "cube.obj", as_obj(box_faces({0, 0, 0}, {0.2, 0.2, 0.2})));
  xdotool({"key", "ctrl+i"});
  type_and_enter("cube.obj");
  ASSERT_TRUE(until([&] { return state["obstacles"].size() == 2; }));
  choose("fluids[0]");
  drag(place_of("fluids[0].viscosity", 0.1), place_of("fluids[0].viscosity", 0.4));
  for (const char* control : {"tab.splash", "spray.enabled", "tab.time_steps", "rts.enabled",
                              "tab.two-scale", "two_scale.enabled"})
    click(control);
  ASSERT_TRUE(until([&] { return state["fine_particles"] > 1000; }));
  pause();
  quit();
  for (const char* name : {"pool.json", "cube.obj"}) std::filesystem::remove(folder / name);
  const Json report = replay(newest_take());
  EXPECT_EQ(report["state_hash"], state["state_hash"]);
  EXPECT_EQ(report["departed"], false);
}

TEST_F(Studio, RewindsUndoesAndExportsARange) {
  ASSERT_NO_FATAL_FAILURE(open_pool(false));
  ASSERT_TRUE(until([&] { return state["time"] > 0.5; }));
  add("sphere");
  xdotool({"key", "ctrl+z"});
  EXPECT_EQ(state["scene"]["obstacles"].size(), 1U);
  xdotool({"key", "ctrl+y"});
  EXPECT_EQ(state["scene"]["obstacles"].size(), 2U);
  pause();
  const double end = state["take_end"];
  move_to(place_of("timeline", 0.2 / end));
  xdotool({"click", "1"});
  ASSERT_TRUE(until([&] { return state["time"] < 0.3 && state["seeking"] == false; }));
  EXPECT_TRUE(until([&] { return state["scene"]["obstacles"].size() == 1; }));
  EXPECT_EQ(state["take_end"], end);

  click("tab.film");
  for (const auto& [control, typed] :
       {std::pair("film.size", "320x100"), {"film.name", "-my shot.mp4"}}) {
    scroll_to(control);
    click(control);
    xdotool({"type", "--", typed});
    xdotool({"key", "Return"});
  }
  for (const char* control : {"film.out", "film.quality.low", "film.export"}) {
    scroll_to(control);
    click(control);
  }
  ASSERT_TRUE(until([&] { return state["notices"].dump().find(".mp4") != std::string::npos; }));
  EXPECT_NEAR(std::stod(probe_video(folder / files_ending(".mp4").at(0))["duration"]),
              state["time"].get<double>(), 0.04);
  EXPECT_EQ(probe_video(folder / "-my shot.mp4")["width"], "320");
  click("tab.look");  // and the picture is as high as before
  drag(box_cursor(), box_cursor() + glm::dvec2(40, 0));
  EXPECT_TRUE(until([&] { return state["branches"] == 1 && state["take_end"] < end; }));
  click("tab.compare");
  click("versus.honey");
  EXPECT_TRUE(shows("label.right"));
}

class Crashes : public Studio, public testing::WithParamInterface<unsigned> {};

TEST_P(Crashes, LoseAtMostASecondAndAreOfferedBack) {
  ASSERT_NO_FATAL_FAILURE(open_pool(false));
  click("record");
  drag(box_cursor(), box_cursor() + glm::dvec2(120, 0));
  ASSERT_TRUE(until([&] { return state["recorded_frames"] > 100; }));
  const double a_second_before = state["time"];
  std::this_thread::sleep_for(std::chrono::milliseconds(1000));
  std::this_thread::sleep_for(std::chrono::milliseconds(std::mt19937(GetParam())() % 250));
  program->send_signal(SIGKILL);
  program->wait();
  const Json report = replay(newest_take());
  EXPECT_GE(report["simulated_seconds"], a_second_before);
  EXPECT_EQ(report["departed"], false);
  EXPECT_GT(std::stoi(probe_video(folder / files_ending(".mp4").at(0))["nb_read_frames"]), 10);

  ASSERT_NO_FATAL_FAILURE(open_pool(true));
  click("crash.restore");
  EXPECT_TRUE(until([&] { return state["state_hash"] == report["state_hash"]; }));
}
INSTANTIATE_TEST_SUITE_P(Quick, Crashes, testing::Values(0U));
INSTANTIATE_TEST_SUITE_P(Long, Crashes, testing::Range(1U, 20U));

TEST_F(Studio, PlaylistTurnsIdlesAndReloadsAndSettingsLast) {
  Scene scene = tank(0.05, {0.5, 0.4, 0.3}, {0.5, 0.2, 0.3});
  scene.render.resolution = 0.3;
  write_file(folder / "a.json", scene_to_json(scene));
  write_file(folder / "list.json",
             R"({"idle_seconds": 2, "idle": [{"scene": "a.json", "caption": "Idle"}], "items": [
    {"scene": "a.json", "caption": "100% water", "pinned": ["fluids[0].viscosity"]},
    {"scene": "a.json", "caption": "Two"}]})");
  ASSERT_NO_FATAL_FAILURE(start({"--playlist", "list.json", "--present"}));
  EXPECT_TRUE(until([&] { return state["caption"] == "Idle"; }));
  move_to({300, 300});
  EXPECT_EQ(state["caption"], "100% water");
  EXPECT_TRUE(shows("fluids[0].viscosity"));
  EXPECT_FALSE(state["controls"].contains("outliner"));
  xdotool({"key", "Next"});
  EXPECT_EQ(state["caption"], "Two");
  quit();

  ASSERT_NO_FATAL_FAILURE(start({"a.json"}));
  scene.spacing = 0.1;
  write_file(folder / "a.json", scene_to_json(scene));
  EXPECT_TRUE(until([&] { return state["particles"] == 30; }));
  click("tab.film");
  click("video.webm");
  quit();
  EXPECT_EQ(Preferences::read(home / "config/spindrift/settings.json").video_format, "webm");
}

TEST(Settings, SampleOfVersionOneOpensWhole) {
  const Scratch folder;
  const Path sample = SPINDRIFT_SOURCE "/tests/samples/settings_version_1.json";
  Preferences::read(sample).write(folder / "again.json");
  const Json again = Json::parse(contents(folder / "again.json"));
  const Json first = Json::parse(contents(sample));
  for (const auto& [key, value] : first.items()) EXPECT_EQ(again.at(key), value) << key;
}

}  // namespace
}  // namespace spindrift::test
