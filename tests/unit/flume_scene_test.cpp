// A flume and its instruments, as files and commands describe them.
#include "scene/flume.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "session/command_json.hpp"
#include "support/flumes.hpp"

namespace spindrift::test {
namespace {

Scene flume_with(const std::string& keys, const std::string& of_tank = "") {
  return parse_scene(
      "f.json", R"({"container": {"min": [0, 0, 0], "max": [3, 0.6, 0.41])" + of_tank +
                    R"(}, "inlets": [{"side": "-x", "speed": 0.3, "depth": 0.2}])" + keys + "}");
}

TEST(FlumeFile, NeedsNoBlockAndRepeatsAfterWholeCells) {
  const Scene scene = flume_with(R"(, "outlets": [{"side": "+x"}])", R"(, "periodic": ["z"])");
  EXPECT_EQ(period_of(scene), glm::dvec3(0, 0, 0.4));
  const std::string saved = scene_to_json(scene);
  EXPECT_THAT(saved, HasSubstr(R"("periodic": ["z"])"));
  EXPECT_EQ(scene_to_json(parse_scene("again.json", saved)), saved);

  const auto backend = make_backend("cpu");
  EXPECT_THAT(Watch().look_at(Session(scene, *backend)),
              testing::ElementsAre(HasSubstr("repeats along z after 0.4 m, not 0.41")));
}

TEST(FlumeFile, ErrorNamesTheSideAndTheRule) {
  const std::array<std::string, 3> cases[] = {
      {R"(, "outlets": [{"side": "-x"}])", "",
       "outlets[0].side: is \"-x\", but inlets[0] has that side"},
      {"", R"(, "periodic": ["x"])", "but container.periodic has that side"},
      {"", R"(, "periodic": ["w"])", "must be a list of any of x, y, z"},
      {"", R"(, "periodic": [1])", "container.periodic: is [1], but must be a list"},
      {"", R"(, "periodic": ["z"], "tilt": [0, 0, 3])", "for a slope, tilt gravity"},
      {R"(, "outlets": [{"side": "x"}])", "", "must be one of -x, +x"},
      {R"(, "outlets": [{"side": "+x", "depth": 20}])", "",
       "is 20, but must be at most the tank's height"},
      {R"(, "wave_makers": [{"side": "-y"}])", "", "it must be an upright side"},
      {R"(, "probes": [{"name": "H", "kind": "height", "theory": "inlets[0].sped"}])", "",
       "is called inlets[0].sped; did you mean \"inlets[0].speed\""},
      {R"(, "probes": [{"name": "H", "kind": "height", "theory": "2 *"}])", "",
       "that is no formula"},
      {R"(, "probes": [{"name": "H", "kind": "height", "theory": "0,5"}])", "", "write 0.5"}};
  for (const auto& one : cases)
    EXPECT_THAT(message_of<InputError>([&] { flume_with(one[0], one[1]); }), HasSubstr(one[2]));
}

TEST(Theories, FollowTheSlidersAndGoWithWhatTheyName) {
  Scene scene = channel(0.05, {0.5, 0.2, 0.2}, 0.3);
  scene.probes = {{"H", ProbeKind::height, {0.25, 0, 0.1}},
                  {.name = "Q",
                   .kind = ProbeKind::discharge,
                   .theory = "inlets[0].speed * H * container.max.z + t * 0"}};
  const auto backend = make_backend("cpu");
  Session session(scene, *backend);
  session.apply(SetParameter{"inlets[0].speed", 0.5});
  const std::vector<Reading> found = Sampler().take(session).at(0).probes;
  EXPECT_DOUBLE_EQ(found[1].theory.value(), 0.5 * found[0].value * 0.2);

  const std::string before = scene_to_json(scene);
  for (const Action& action : {Action(RemoveProbe{0}), Action(SetFlume{})}) {
    const std::vector<Action> back = edit(scene, action);
    EXPECT_NO_THROW(parse_scene("saved.json", scene_to_json(scene)));
    for (const Action& step : back) edit(scene, action_in(to_json(step, scene), scene));
    EXPECT_EQ(scene_to_json(scene), before);
  }
}

TEST(Logbooks, SaveWhatTheyPlot) {
  Scene scene;
  scene.probes = {{.name = "=H", .theory = "1"}, {.name = "hidden", .is_plotted = false}};
  Logbook logbook;
  logbook.follow(scene);
  for (const double time : {0.0, 1.0, 2.0, 1.0})  // and so rewound
    logbook.add({.time = time, .probes = {{"=H", 2 * time, 0, 1.0}, {"hidden", 7}}});
  ASSERT_EQ(logbook.charts(scene).size(), 1U);
  EXPECT_EQ(logbook.charts(scene, 0.5)[0].traces[0].points.size(), 1U);
  const Scratch folder;
  logbook.write_csv(folder / "p.csv", scene);
  EXPECT_EQ(contents(folder / "p.csv"), "t,\"'=H\",\"'=H (theory)\",hidden\n0,0,1,7\n1,2,1,7\n");
}

}  // namespace
}  // namespace spindrift::test
