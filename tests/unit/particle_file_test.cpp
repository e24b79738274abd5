// Other programs' particles, as they are really saved.
#include "io/particle_file.hpp"

#include <fmt/core.h>

#include "io/input_error.hpp"
#include "support/support.hpp"

namespace spindrift::test {
namespace {

using namespace std::string_literals;

constexpr std::array kTwoPlaces{1.5F, -2.0F, 0.25F, 2.5F, 3.0F, 4.0F};

std::string two_places_as_bytes(bool is_big_endian) {
  std::string bytes;
  for (const float number : kTwoPlaces) {
    const auto own = std::bit_cast<std::array<char, 4>>(number);
    is_big_endian ? bytes.append(own.rbegin(), own.rend()) : bytes.append(own.begin(), own.end());
  }
  return bytes;
}

std::vector<std::pair<std::string, std::string>> particle_samples() {
  const std::string ply =
      "element vertex 2\nproperty float x\nproperty float y\nproperty float z\n";
  return {
      {"plain.csv", "x,y,z\n1.5,-2,0.25\n2.5,3,4"},
      {"german.CSV",
       "\xEF\xBB\xBFLauf 3;;;\r\n\r\nId;Z "
       "[m];\"Y\";X;Name\r\n1;0,25;-2;1,5;a\r\n;;;;\r\n2;4;3;2,5;b\r\n"},
      {"tabs.txt", "X\tY\tZ\rm\tm\tm\r1.5\t-2\t2.5E-1\r+2.5\t3\t4\r"},
      {"paraview.csv",
       "\"density\",\"Points:0\",\"Points:1\",\"Points:2\"\n9,1.5,-2,0.25\n9,2.5,3,4\n"},
      {"dualsphysics.csv",
       "TimeStep [s];Np\n0;2\n\nPos.x [m];Pos.y [m];Pos.z [m];Idp;\n1.5;-2;0.25;0;\n2.5;3;4;1;\n"},
      {"quoted.csv", "x,y,z\n\"1,5\",-2,\"0,25\"\n\"2,5\",3,4\n"},
      {"bare.csv", "1.5, -2, 0.25\n2.5, 3, 4\n"},
      {"atoms.xyz", "2\nwater\nO 1.5 -2 0.25\nO 2.5 3 4\n"},
      {"floats.xyz", two_places_as_bytes(false)},
      {"text.ply",
       "ply\r\nformat ascii 1.0\r\n" + ply + "end_header\r\n1.5 -2 0.25\r\n2.5 3 4\r\n"},
      {"big.ply",
       "ply\nformat binary_big_endian 1.0\n" + ply + "end_header\n" + two_places_as_bytes(true)},
      {"text.vtk",
       "# vtk DataFile Version 2.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 2 double\n1.5 -2 0.25 2.5 3 "
       "4\n"},
      {"splishsplash.vtk",
       "# vtk DataFile Version 4.1\nSPlisHSPlasH particle data\nBINARY\nDATASET "
       "UNSTRUCTURED_GRID\nPOINTS 2 float\n" +
           two_places_as_bytes(true) + "\nCELLS 2 4\n"}};
}

TEST(ParticleFiles, OfEveryKindGiveTheSamePlaces) {
  for (const auto& [name, bytes] : particle_samples()) {
    const ParticleFile file(name, bytes);
    ASSERT_EQ(file.position.size(), 2U) << name;
    EXPECT_EQ(file.origin, glm::dvec3(1.5, -2, 0.25)) << name;
    EXPECT_EQ(file.origin + to_dvec3(file.position[1].xyz), glm::dvec3(2.5, 3, 4)) << name;
  }
}

TEST(ParticleFiles, KeepTheirDetailFarAwayWithVelocitiesAndFluids) {
  const ParticleFile file("f.csv",
                          "x,y,z,vx,vy,vz,fluid\n5000000,0,0,1,2,3,0\n5000000.001,0,0,4,5,6,2\n");
  EXPECT_NEAR(file.position[1].xyz.x, 0.001, 1e-8);
  EXPECT_EQ(file.velocity[1].xyz.y, 5);
  EXPECT_THAT(file.fluid, testing::ElementsAre(0, 2));
}

TEST(ParticleFiles, ThatAreAmbiguousOrBrokenSayWhy) {
  for (const auto& [bytes, message] : std::vector<std::pair<std::string, std::string>>{
           {"1,2,3,4,5,6\n", "f.csv:1: has 6 numbers, and no header"},
           {"x,y,z\n1,5,2,5,3,5\n", "f.csv:2: has 6 cells"},
           {"x;y;z\n1.000;2;3\n1,5;2;3\n", "both points and commas"},
           {"x,y,z,pos_x\n1,2,3,4\n", R"(both "x" and "pos_x")"},
           {"x,y,z\n1,2,3\n#DIV/0!,2,3\n", R"(f.csv:3: column 1 is "#DIV/0!")"},
           {"x,y,z\n1,2,3\n1,nan,3\n", R"(f.csv:3: column 2 is "nan")"},
           {"x,y,z,fluid\n1,2,3,99\n", "from 0 to 14"},
           {"", "no row of three numbers"},
           {"PK\3\4\0\1\2"s, "save a workbook as CSV"},
           {"# vtk DataFile Version 4.1\nt\nBINARY\nPOINTS 99999999999 float\n", "is cut short"}}) {
    const std::string& text = bytes;
    EXPECT_THAT(message_of<InputError>([&] { ParticleFile("f.csv", text); }), HasSubstr(message));
  }
}

TEST(ParticleFiles, CutAnywhereAreReadOrRefusedByName) {
  for (const auto& sample : particle_samples()) {
    for (std::size_t size = 0; size < sample.second.size(); ++size) {
      EXPECT_THAT(message_of<InputError>(
                      [&] { ParticleFile(sample.first, sample.second.substr(0, size)); }),
                  testing::AnyOf("(no error)", testing::StartsWith(sample.first)));
    }
  }
}

}  // namespace
}  // namespace spindrift::test
