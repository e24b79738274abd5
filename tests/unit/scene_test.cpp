#include <random>

#include "io/text.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "scene/validation.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using testing::AllOf;

std::string sample() {
  return contents(Path(SPINDRIFT_SOURCE) / "tests/samples/version_1.json");
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size())) {
    text.replace(at, old.size(), with);
  }
  return text;
}

std::string error_in(const std::string& text, const std::vector<std::string>& assignments = {}) {
  return message_of<InputError>([&] { parse_scene("s.json", text, assignments); });
}

TEST(SceneFile, VersionOneOpensWithEveryValue) {
  const Scene scene = parse_scene("s.json", sample());
  EXPECT_EQ(scene.spacing, 0.05);
  EXPECT_EQ(scene.solver.density_error, 0.002);
  EXPECT_EQ(scene.container.value_or(Container()).max, glm::dvec3(1, 0.6, 0.4));
  EXPECT_EQ(scene.fluids.at(0).physics.density, 1025);
  EXPECT_EQ(scene.blocks.at(0).velocity, glm::dvec3(0.5, 0, 0));
  EXPECT_EQ(scene.obstacles.at(1).rotation, glm::dvec3(0, 30, 0));
  EXPECT_EQ(scene.obstacles.at(2).name, "ball // not a comment,]");
  EXPECT_EQ(scene.obstacles.at(2).shape, Shape::sphere);
  EXPECT_EQ(scene.render.mode, RenderMode::particles);
}

TEST(SceneFile, ReadsTheSameHoweverAnEditorSavedIt) {
  const std::string latin1 = replaced(sample(), "é", "\xE9");
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char letter : latin1) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + sample(), replaced(sample(), "\n", "\r\n"), replaced(sample(), "\n", "\r"),
        replaced(sample(), "1.34}", "1.34,}, /* last */"), little, big}) {
    EXPECT_EQ(scene_to_json(parse_scene("s.json", saved)),
              scene_to_json(parse_scene("s.json", sample())));
  }
}

TEST(SceneFile, LetterThatIsNotUtf8IsReplacedAndTheRestIsRead) {
  EXPECT_EQ(scene_to_json(parse_scene("s.json", replaced(sample(), "é", "\xE9"))),
            scene_to_json(parse_scene("s.json", replaced(sample(), "é", "\uFFFD"))));
}

TEST(Text, LongFileIsDecodedWholeWhereverItsLettersFall) {
  std::string text;
  std::string utf16 = "\xFF\xFE";
  for (int k = 0; k < 50000; ++k) {
    text += "a€\U0001F30A\n";
    utf16 += std::string_view("a\0\xAC\x20\x3C\xD8\x0A\xDF\r\0\n\0", 12);
  }
  EXPECT_TRUE(decode_text(text) == text);
  EXPECT_TRUE(decode_text(utf16) == text);
  EXPECT_EQ(decode_text("a\xE2\x82"), "a\uFFFD");
  EXPECT_EQ(decode_text(""), "");
}

TEST(SceneFile, ErrorNamesTheLineTheValueAndTheRule) {
  const auto error_with = [](const std::string& old, const std::string& with) {
    return error_in(replaced(sample(), old, with));
  };
  EXPECT_EQ(error_with("[0.4, 0.3, 0.4]", "[0.4, -1, 0.4]"),
            "s.json:9: blocks[0].max: y is -1 but min's is 0; max must be above min on every axis");
  EXPECT_THAT(error_with("viscosity", "viscocity"),
              AllOf(HasSubstr("s.json:8:"),
                    HasSubstr(R"(unknown key "viscocity"; did you mean "viscosity"?)")));
  EXPECT_EQ(error_with("1.34", "0.5"),
            "s.json:16: render.ior: is 0.5, but must be a number from 1 to 3");
  EXPECT_THAT(error_with("0.05,", "\"0.05\","),
              HasSubstr(R"(s.json:4: spacing: is "0.05", but must be a number)"));
  EXPECT_THAT(error_with("[0, -9.81, 0]", "[0, -9.81]"),
              HasSubstr("s.json:5: gravity: is [0,-9.81], but must be three"));
  EXPECT_THAT(error_with("\"box\"", "\"cube\""),
              AllOf(HasSubstr("s.json:12:"), HasSubstr("one of plane, box")));
  EXPECT_THAT(error_with("\"radius\"", "\"size\""),
              HasSubstr("s.json:13: obstacles[2].size: unknown key"));
  EXPECT_THAT(error_with("\"fluid\": \"eau", "\"fluid\": \"eua"),
              HasSubstr("did you mean \"eau salée\""));
  EXPECT_THAT(error_with("0.002},", "0.002}"), HasSubstr("s.json:7: syntax error"));
  EXPECT_THAT(error_with("1025", "1e999"), HasSubstr("s.json:8:"));
  EXPECT_THAT(error_with("\"gravity\"", "\"spacing\""),
              HasSubstr("s.json:5: the key \"spacing\" is given twice"));
  EXPECT_THAT(error_with("\"min\": [0, 0, 0], \"max\": [1,", "\"max\": [1,"),
              HasSubstr("s.json:7: container: needs \"min\""));
  EXPECT_THAT(error_with(R"("rts": {"enabled": false)", R"("spray": {"rate": -1)"),
              HasSubstr("s.json:15: spray.rate: is -1"));
  EXPECT_THAT(error_in("{}"), HasSubstr("a scene needs water"));
  EXPECT_THAT(error_in(" \n"), HasSubstr("s.json: is empty"));
}

TEST(SceneFile, NewerVersionIsRefusedBeforeItsKeysAre) {
  EXPECT_THAT(error_in(R"({"wormholes": 3, "version": 2})"),
              HasSubstr("version: is 2, from a newer Spindrift"));
}

TEST(SceneFile, LimitsAreRefusedByName) {
  EXPECT_THAT(error_in(std::string(100'000, '[')), HasSubstr("nested deeper than the limit of 32"));
  EXPECT_THAT(
      error_in(sample(), {"container=null", R"(blocks.1={"min":[1e7,0,0],"max":[10000001,1,1]})"}),
      HasSubstr("the limit is 2097152 spacings"));
  const Scene fine = parse_scene("s.json", sample(), std::vector<std::string>{"spacing=1e-6"});
  EXPECT_THAT(
      message_of<InputError>([&] { check_fits(fine, 8'000'000'000); }),
      HasSubstr("s.json: spacing: 1e-06 makes 4.8e+16 particles, but the limit with 8.0 GB"));
  EXPECT_THAT(message_of<InputError>([] { load_scene("/dev/zero"); }),
              HasSubstr("limit of 16 MiB"));
}

TEST(SceneFile, DamagedFileIsReadOrRefusedButNeverCrashes) {
  std::mt19937 random(5);
  const std::string whole = sample();
  const std::string junk = "{}[]\",:-/*\\e0\xC3\n";
  int refused = 0;
  for (int trial = 0; trial < 600; ++trial) {
    std::string text = whole;
    text.replace(random() % text.size(), random() % 12, random() % 3, junk[random() % junk.size()]);
    const std::string error =
        error_in(trial % 4 == 0 ? text.substr(0, random() % text.size()) : text);
    EXPECT_THAT(error, testing::AnyOf("(no error)", testing::StartsWith("s.json")));
    refused += error.starts_with("s.json") ? 1 : 0;
  }
  EXPECT_GT(refused, 300);
}

TEST(SceneFile, EveryParameterSurvivesSavingBitForBit) {
  Scene scene = parse_scene("s.json", sample());
  std::mt19937 random(6);
  for (const Parameter& parameter : all_parameters(scene)) {
    std::uniform_real_distribution<double> any(parameter.range.low, parameter.range.high);
    if (parameter.effect == Effect::restarts) continue;
    if (parameter.kind == Parameter::Kind::number) parameter.set(any(random));
    if (parameter.kind == Parameter::Kind::flag) parameter.set(!std::get<bool>(parameter.get()));
    if (parameter.kind == Parameter::Kind::vector)
      parameter.set(glm::dvec3(any(random), any(random), any(random)));
  }
  Scene again = parse_scene("s.json", scene_to_json(scene));
  const Parameters saved = all_parameters(scene);
  const Parameters read = all_parameters(again);
  ASSERT_EQ(saved.size(), read.size());
  for (std::size_t i = 0; i < saved.size(); ++i)
    EXPECT_EQ(saved[i].get(), read[i].get()) << saved[i].key;
}

TEST(ParameterTable, EachHasHelpAndADefaultThatKeepsItsRule) {
  Scene scene = with_default_values(parse_scene("s.json", sample()));
  for (const Parameter& parameter : all_parameters(scene)) {
    EXPECT_THAT(std::string(parameter.help), testing::EndsWith(".")) << parameter.key;
    EXPECT_NO_THROW(parameter.set(parameter.get())) << parameter.key;
    EXPECT_GE(parameter.slider.low, parameter.range.low) << parameter.key;
    EXPECT_LE(parameter.slider.high, parameter.range.high) << parameter.key;
  }
}

TEST(Assignments, ReachAnyValueAndAreNamedInErrors) {
  const Scene scene = parse_scene(
      "s.json", sample(),
      std::vector<std::string>{"spacing=.04", "gravity=.0,-1.6,+0", "obstacles[2].radius=0.07",
                               "obstacles.1.size.1=0.3", "render.mode=screen_space",
                               "camera.fov=50", "description=100% {} $(x)"});
  EXPECT_EQ(scene.spacing, 0.04);
  EXPECT_EQ(scene.gravity, glm::dvec3(0, -1.6, 0));
  EXPECT_EQ(scene.obstacles[2].radius, 0.07);
  EXPECT_EQ(scene.obstacles[1].size, glm::dvec3(0.1, 0.3, 0.1));
  EXPECT_EQ(scene.render.mode, RenderMode::screen_space);
  EXPECT_EQ(scene.camera.fov, 50);
  EXPECT_EQ(scene.description, "100% {} $(x)");

  EXPECT_THAT(error_in(sample(), {"spacing=-1"}), HasSubstr("--set spacing=-1: spacing: is -1"));
  EXPECT_THAT(error_in(sample(), {"spacing=nan"}), HasSubstr("--set spacing=nan"));
  EXPECT_THAT(error_in(sample(), {"solvr.damping=0"}),
              AllOf(HasSubstr("--set solvr"), HasSubstr("\"solver\"?")));
  EXPECT_THAT(error_in(sample(), {"obstacles.9.radius=1"}), HasSubstr("a list of 3"));
  EXPECT_THAT(error_in(sample(), {"spacing"}), HasSubstr("KEY=VALUE"));
}

TEST(BlocksOfWater, FillALatticeHalfASpacingInWithIdsBlockByBlock) {
  Scene scene = tank(0.1, {2, 1, 1}, {0.3, 0.2, 0.1});
  scene.blocks.push_back(
      {.fluid = "", .min = {1.7, 0, 0}, .max = {900, 0.1, 0.1}});  // mostly outside
  const auto backend = make_checked_backend();
  const std::vector<glm::dvec3> x = positions(Session(scene, *backend));
  ASSERT_EQ(x.size(), 3U * 2 + 3);
  EXPECT_LT(glm::distance(x[0], {0.05, 0.05, 0.05}), 1e-6);
  EXPECT_LT(glm::distance(x[5], {0.25, 0.15, 0.05}), 1e-6);
  EXPECT_LT(glm::distance(x[8], {1.95, 0.05, 0.05}), 1e-6);
}

TEST(EmbeddedScenes, AllLoadAndAreDescribed) {
  EXPECT_THAT(built_in_scene_names(),
              testing::IsSupersetOf({"dam_break", "drop", "open_world", "stirring_tank"}));
  for (const std::string& name : built_in_scene_names())
    EXPECT_NE(load_scene(name).description, "");
  EXPECT_THAT(message_of<InputError>([] { load_scene("dambreak"); }), HasSubstr("\"dam_break\"?"));
}

}  // namespace
}  // namespace spindrift::test
