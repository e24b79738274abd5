// Fluids and substances in scene files and in commands.
#include "scene/matter.hpp"

#include <fmt/core.h>

#include "scene/filling.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

Scene scene_with(const std::string& keys, const std::string& block = "") {
  return parse_scene(
      "s.json",
      fmt::format(R"({{{}, "blocks": [{{"min": [0, 0, 0], "max": [1, 1, 1]{}}}]}})", keys, block),
      {});
}

TEST(Matter, KeysChangeAPresetAndSurviveSaving) {
  const Scene scene = scene_with(
      R"("fluids": [{"density": 900, "preset": "oil"}, {"preset": "mercury", "name": "Hg {0}"}],
         "substances": [{"preset": "silt"}], "render": {"ior": 1.2})",
      R"(, "fluid": "Hg {0}", "substance": "silt", "fraction": 0.25)");
  for (const Scene& each : {scene, parse_scene("saved", scene_to_json(scene), {})}) {
    EXPECT_EQ(each.fluids[0].name, "oil");
    EXPECT_EQ(each.fluids[0].physics.density, 900);
    EXPECT_EQ(each.fluids[0].look.colour, fluid_presets()[1].look.colour);
    EXPECT_EQ(each.fluids[0].look.ior, 1.2);
    EXPECT_EQ(each.fluids[1].look.mirror, 1);
    const Composition composition = fill_blocks(each, {}).particles.at(0).composition;
    EXPECT_EQ(composition.fluid, 1);
    EXPECT_EQ(composition.fractions[0], 0.25);
  }
}

TEST(Matter, BadListsAreRefusedByName) {
  const auto error = [](const std::string& keys, const std::string& block = "") {
    return message_of<InputError>([&] { scene_with(keys, block); });
  };
  EXPECT_THAT(error(R"("fluids": [{}, {}])"),
              HasSubstr(R"(fluids[1].name: is "water", but each fluid)"));
  EXPECT_THAT(error(R"("fluids": [])"), HasSubstr("fluids: lists 0"));
  EXPECT_THAT(error(R"("fluids": [{"preset": "oli"}])"), HasSubstr("fluids[0].preset"));
  EXPECT_THAT(error(R"("fluids": [{}, {"name": "air", "density": 1.2}])"),
              HasSubstr("from 1.2 to 1000"));
  EXPECT_THAT(error(R"("substances": [{}, {}, {}, {}, {}])"),
              HasSubstr("lists 5, but the limit is 4"));
  EXPECT_THAT(error(R"("substances": [{}])", R"(, "substance": "inc")"),
              HasSubstr(R"(did you mean "ink")"));
}

TEST(Matter, NamesFollowTheirFluidAndNoCommandBreaksThem) {
  Scene scene = scene_with(R"("fluids": [{}, {"preset": "oil"}])", R"(, "fluid": "oil")");
  EXPECT_THROW(edit(scene, SetParameter{"fluids[1].name", std::string("tar")}), InputError);
  edit(scene, PlaceFluid{1, fluid_presets()[2]});
  EXPECT_EQ(scene.blocks[0].fluid, "honey");
  while (scene.fluids.size() < kMostFluids)
    edit(scene, PlaceFluid{kMostFluids, {unused_name("water", names_of(scene.fluids)), {}}});
  EXPECT_THROW(edit(scene, PlaceFluid{kMostFluids, {"more", {}}}), InputError);
  remove_fluid(scene, 1);
  EXPECT_EQ(scene.blocks[0].fluid, "");
}

}  // namespace
}  // namespace spindrift::test
