// A flume, made and watched in the window.
#include "gui/desktop.hpp"

namespace spindrift::test {
namespace {

TEST_F(Sandbox, PoolBecomesAChannelWhoseFlowIsShownMeasuredAndSaved) {
  ASSERT_NO_FATAL_FAILURE(open_pool(false));
  add("outlet");
  choose("container");
  scroll_to("side.-x.inlet");
  click("side.-x.inlet");
  ASSERT_TRUE(until([&] { return state["scene"].contains("inlets"); }));
  EXPECT_EQ(state["scene"]["outlets"][0]["depth"], 0.25);

  click("tab.flow");
  click("flow.arrows");
  ASSERT_TRUE(until([&] { return state["flow_strokes"] > 50; }));
  const glm::dvec2 knob = cursor_of(state["plane_handle"]);
  const double z = state["plane_handle"]["position"][2];
  drag(knob, knob + glm::dvec2(-15, 15));
  EXPECT_TRUE(until([&] { return state["plane_handle"]["position"][2] > z + 0.05; }));

  add("discharge");
  const double discharge = state["scene"]["inlets"][0]["speed"].get<double>() * 0.25 * 0.6;
  EXPECT_TRUE(until([&] {
    const Json& value = state["probes"][0]["value"];
    return value.is_number() && std::abs(value.get<double>() / discharge - 1) < 0.05;
  }));
  scroll_to("export_plots");
  click("export_plots");
  ASSERT_TRUE(until([&] { return files_ending("-probes.csv").size() == 1; }));
  EXPECT_THAT(contents(folder / files_ending("-probes.csv")[0]), testing::StartsWith("t,Q1\n"));
}

TEST_F(Desktop, LessonsHaveTheirCaptionsSlidersAndTheories) {
  ASSERT_NO_FATAL_FAILURE(start({"--playlist", "lessons"}));
  xdotool({"key", "h"});
  EXPECT_TRUE(until([&] { return state["caption"].get<std::string>().starts_with("Archimedes"); }));
  EXPECT_TRUE(shows(state["scene"]["pinned"][0]));
  EXPECT_TRUE(until([&] { return state["probes"][0]["theory"].is_number(); }));
}

}  // namespace
}  // namespace spindrift::test
