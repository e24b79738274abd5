#include <random>

#include "scene/probe_data.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using testing::AllOf;

Curve depths(std::string_view bytes) {
  const MeasurementTable table("m.csv", bytes);
  return table.curve(table.time_column(), table.column("depth"));
}

std::string table_error(std::string_view bytes) {
  return message_of<InputError>([&] { depths(bytes); });
}

TEST(Measurements, AreTheSameHoweverTheyWereSaved) {
  const Curve expected{{0, 0.25}, {0.5, -1.5}, {1, 2000}};
  for (const char* bytes : {
           "t,depth\n0,0.25\n0.5,-1.5\n1,2000",
           "t;depth\r\n0;0,25\r\n0,5;-1,5\r\n1;2000\r\n",
           "t\tdepth\r0\t0,25\r0,5\t-1,5\r1\t2E3\r",
           "\xEF\xBB\xBFt,depth\n\n0,.25\n,\n0.5,-1.5\n\n1,+2e3\n\n",
           "Run 3, gauge 2;;\n;;\nTime (s);Flow;Depth [m]\n0;7;0,25\n0,5;;-1,5\n1;7;2000\n",
           "Tank A\ndepth,time\nm,s\n0.25,0\n-1.5,0.5\nNaN,0.7\n2000,1\n",
           "\"t\",\"depth\"\n\"0\",\"0,25\"\n\"0,5\",\"\u22121,5\"\n\"1\",\"2000\"\n",
           "t , depth\n1 , 2000\n# a remark\n0 , 0.25\n0.5 , -1.5\n",
           "Time,12:30\nRate,100,5\nt,depth\n0,0.25\n0.5,-1.5\n1,2000\nTotal,1998.75\n",
           "t,depth,remark\n0,0.25,\"two\n7,8\"\n0.5,-1.5,5\" pipe\n1,2000,\n",
           "# time depth\n0 0.25\n0.5 -1.5\n1 2000\n",
           "t,depth\n0,0.25\n0.5,-1.5\n1,\"2,000.0\"\n",
           "t;depth\n0;0,25\n0,5;-1,5\n1;2 000\n",
           "time/ms,Depth_cm\n0,25\n500,-150\n1000,200000\n",
           "No.;Time in ms;depth\n;;[cm]\n1;0;25\n2;500;-150\n3;1000;200000\n",
           "t,depth\n0 s,25 cm\n500 ms,-1.5 m\n1 s,2 km\n",
       }) {
    EXPECT_EQ(depths(bytes), expected) << bytes;
  }
}

TEST(Measurements, ErrorsGiveTheLineTheValueAndTheRule) {
  EXPECT_THAT(table_error("t,depth\n0,1\n1,2 cubits\n"),
              HasSubstr("m.csv:3: column 2 is \"2 cubits\", but must be a number"));
  EXPECT_THAT(table_error("t,depth\n0,400 mm\n1,350\n"), HasSubstr("only some of that column's"));
  EXPECT_THAT(table_error("t;depth\n0;1.250\n1;900\n"), HasSubstr("may part thousands"));
  EXPECT_THAT(table_error("Sample,depth\n1,2\n2,3\n"), HasSubstr("\"Sample\", is no time"));
  EXPECT_THAT(table_error("T,depth\n20.1,2\n20,3\n"), HasSubstr("\"T\", does not rise"));
  EXPECT_THAT(table_error("time,run time,depth\n1,2,3\n"), HasSubstr("may be the time"));
  EXPECT_THAT(table_error("t,depth,depth\n1,2,3\n"), HasSubstr("columns 2 and 3 are both"));
  EXPECT_THAT(table_error("t,depht\n0,1\n"),
              AllOf(HasSubstr("m.csv: has no column"), HasSubstr("depht")));
  EXPECT_THAT(table_error("t,depth\n0,1\n0,5,1,5\n"), HasSubstr("m.csv:3: has 4 cells"));
  EXPECT_THAT(table_error("t;depth\n0.5;1,000\n"), HasSubstr("both points and commas"));
  EXPECT_THAT(table_error("t,depth\n"), HasSubstr("m.csv: has no row"));
  EXPECT_THAT(table_error(""), HasSubstr("m.csv: has no row"));
}

TEST(Measurements, SamplesGiveTheirRightValuesOrTheCause) {
  const auto heights = [](const std::string& name) {
    return measurements_for(
        {.name = "H1", .data = SPINDRIFT_SOURCE "/tests/samples/measurements/" + name}, {});
  };
  const Curve right{{0, 0.4}, {0.25, 0.35}, {0.5, 0.25}};
  for (const auto& [name, count] : {std::pair{"ms_and_mm.csv", 3U},
                                    {"note_above.csv", 2U},
                                    {"sample_column.csv", 3U},
                                    {"temperature_first.csv", 3U},
                                    {"unit_in_first_row.csv", 3U},
                                    {"wide_title.csv", 2U}}) {
    const Curve found = heights(name);
    ASSERT_EQ(found.size(), count) << name;
    for (std::size_t k = 0; k < count; ++k) {
      EXPECT_DOUBLE_EQ(found[k].x, right[k].x) << name;
      EXPECT_DOUBLE_EQ(found[k].y, right[k].y) << name;
    }
  }
  EXPECT_THAT(message_of<InputError>([&] { heights("thousands.csv"); }),
              HasSubstr("thousands.csv:2: in \"1,250\", the mark may part thousands"));
}

TEST(Measurements, UnitMustSuitTheProbe) {
  const MeasurementTable table("m.csv", "t,a (kPa),b (V)\n0,1.5,1\n");
  EXPECT_EQ(table.curve(0, 1, {}, Dimension::pressure), (Curve{{0, 1500}}));
  for (const std::size_t column : {1U, 2U})
    EXPECT_THAT(message_of<InputError>([&] { table.curve(0, column, {}, Dimension::length); }),
                HasSubstr("a length is needed"));
}

TEST(Measurements, DamagedFileIsReadOrRefusedButNeverCrashes) {
  std::mt19937 random(7);
  const std::string junk = ",;\t\"\n#.-e\xC3 ";
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text = "Title\nt;depth;flow\n0;0,25;1\n0,5;-1,5;2\n1;2000;3\n";
    for (int i = 0; i < 3; ++i) {
      text.replace(random() % text.size(), random() % 6, random() % 3,
                   junk[random() % junk.size()]);
    }
    EXPECT_THAT(table_error(text), testing::AnyOf("(no error)", testing::StartsWith("m.csv")));
  }
}

TEST(ProbeData, IsFoundFromTheScenesFolderWhereverThatIsSaved) {
  const Scratch folder;
  create_directory(folder.path() / "copies");
  write_file(folder / "gauges é.csv", "t,H1,other\n0,1,2\n");
  const auto scene_with = [&](const std::string& probes) {
    write_file(folder / "s.json",
               R"({"blocks": [{"min": [0, 0, 0], "max": [1, 1, 1]}], "probes": [)" + probes + "]}");
    return load_scene(folder / "s.json");
  };
  const Scene scene = scene_with(R"({"name": "H1", "kind": "height", "data": "gauges é.csv"},
      {"name": "H2", "kind": "front", "data": "gauges é.csv", "column": "other"})");
  EXPECT_EQ(measurements_for(scene.probes[0], {}), (Curve{{0, 1}}));
  const std::string copy = scene_to_json(scene, folder / "copies");
  EXPECT_THAT(copy, HasSubstr("\"../gauges é.csv\""));
  write_file(folder / "copies/s.json", copy);
  EXPECT_EQ(measurements_for(load_scene(folder / "copies/s.json").probes[1], {}), (Curve{{0, 2}}));

  const auto error_with = [&](const std::string& probes) {
    return message_of<InputError>([&] { scene_with(probes); });
  };
  EXPECT_THAT(error_with(R"({"name": "a", "kind": "front", "data": "lost.csv"})"),
              AllOf(HasSubstr("s.json:1: probes[0].data"), HasSubstr("lost.csv")));
  EXPECT_THAT(error_with(R"({"name": "a", "kind": "front"}, {"name": "a", "kind": "front"})"),
              HasSubstr("probes[1].name: is \"a\", but each probe needs a name of its own"));
}

}  // namespace
}  // namespace spindrift::test
