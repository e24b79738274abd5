// Models and height pictures, as other programs save them, and damaged.
#include <assimp/scene.h>

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>
#include <cstring>

#include "io/exact_geometry.hpp"
#include "io/height_picture.hpp"
#include "io/mesh_file.hpp"
#include "io/png.hpp"
#include "scene/geometry.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "support/meshes.hpp"

// Assimp 5.2 leaks its tokens when it refuses an FBX file.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(*-naming)
  return "leak:libassimp";
}

namespace spindrift::test {
namespace {

class ModelFile : public testing::Test {
 protected:
  std::string error_for(const std::string& name, std::string_view bytes) {
    write_file(folder / name, bytes);
    return message_of<InputError>([&] { read_model(folder / name); });
  }

  // A box from the origin to (1, 2, 3).
  Path exported(const char* format, const std::string& ending) {
    write_file(folder / "source.obj", as_obj(box_faces({0, 0, 0}, {1, 2, 3})));
    Assimp::Importer importer;
    Path path = folder / (format + ending);
    EXPECT_EQ(Assimp::Exporter().Export(importer.ReadFile(folder / "source.obj", 0), format, path),
              AI_SUCCESS)
        << format;
    return path;
  }

  Scratch folder;
};

// Each is written by Assimp, from an OBJ file that Assimp reads by itself.
TEST_F(ModelFile, KeepsItsColoursAndPicturesAndSoDoesATake) {
  write_png(folder / "pair.png", {{2, 1}, {255, 0, 0, 0, 0, 255}});
  write_file(folder / "two.mtl",
             "newmtl green\r\nKd 0 1 0\r\nnewmtl pictured\r\nKd 1 1 1\r\nmap_Kd pair.png\r\n");
  write_file(folder / "two.obj",
             "mtllib two.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0.25 0.125\nvt 1 0\nvt 0 1\n"
             "usemtl green\nf 1/1 2/2 3/3\nusemtl pictured\nf 1/1 2/2 4/3\n");
  Assimp::Importer importer;
  const aiScene* const scene = importer.ReadFile(folder / "two.obj", 0);
  for (const auto& [format, name] : {std::pair("", "two.obj"),
                                     {"gltf2", "two.gltf"},
                                     {"glb2", "two.glb"},
                                     {"collada", "two.dae"}}) {
    SCOPED_TRACE(name);
    if (*format != 0) {
      ASSERT_EQ(Assimp::Exporter().Export(scene, format, folder / name), AI_SUCCESS);
    }
    write_file(folder / "carried.exact", pack_faces(read_model(folder / name)));
    const auto [faces, skin] = read_model(folder / "carried.exact");
    ASSERT_EQ(faces.size(), 2U);
    EXPECT_THAT((std::array{faces[0].paint, faces[1].paint}),
                testing::UnorderedElementsAre(paint_of(0x00FF00), paint_of(0, Coat::pictured)));
    EXPECT_THAT(skin.texels, testing::ElementsAre(0xFF0000, 0x0000FF));
    EXPECT_EQ(skin.patches.at(0).places[0], glm::vec2(0.25, 0.875));
  }
  PaintedFaces damaged = read_model(folder / "two.obj");
  damaged.skin.texels.pop_back();
  EXPECT_THAT(error_for("damaged.exact", pack_faces(damaged)),
              HasSubstr("a face's picture is not in it"));
  for (const char* lost : {"pair.png", "two.mtl"}) {
    std::filesystem::remove(folder / lost);
    EXPECT_EQ(read_model(folder / "two.obj").faces.size(), 2U);
  }
}

TEST_F(ModelFile, ThatAnOlderTakeCarriesHasNoPaint) {
  const std::array<double, 9> corners{0, 0, 0, 1, 0, 0, 0, 2, 0};
  write_file(folder / "old.exact",
             "Spindrift faces 1\n" +
                 std::string(reinterpret_cast<const char*>(corners.data()), sizeof corners));
  const Mesh::Face face = read_model(folder / "old.exact").faces.at(0);
  EXPECT_EQ(face.corners[2], glm::dvec3(0, 2, 0));
  EXPECT_EQ(face.paint, 0U);
}

TEST_F(ModelFile, RealOnesHaveTheirTrianglesAndBounds) {
  if (real_models().empty()) GTEST_SKIP() << "skipped: the real models are absent";
  for (const auto& [path, triangles, bounds] : real_models()) {
    const Mesh mesh(read_model(path).faces);
    EXPECT_EQ(mesh.faces().size(), triangles) << path;
    const double rounding = 1e-4 * (1 + glm::length(bounds.size()));
    EXPECT_LT(glm::distance(mesh.centre() - mesh.half(), bounds.low), rounding) << path;
    EXPECT_LT(glm::distance(mesh.centre() + mesh.half(), bounds.high), rounding) << path;
  }
}

// Assimp 5.2 cannot read the binary FBX that it writes.
TEST_F(ModelFile, EveryFormatIsReadWholeAndRefusedWhenCutShort) {
  for (const auto& [format, ending] : {std::pair("stl", ".stl"),
                                       {"stlb", ".STL"},
                                       {"ply", ".ply"},
                                       {"plyb", ".ply"},
                                       {"gltf2", ".gltf"},
                                       {"glb2", ".glb"},
                                       {"collada", ".dae"},
                                       {"fbxa", ".fbx"},
                                       {"3ds", ".3ds"}}) {
    const Path path = exported(format, ending);
    const Mesh mesh(read_model(path).faces);
    EXPECT_EQ(mesh.faces().size(), 12U) << format;
    // An FBX file is in centimetres, unless it says otherwise.
    EXPECT_NEAR(glm::length(mesh.half()) * (path.extension() == ".fbx" ? 100 : 1),
                std::sqrt(14) / 2, 1e-5)
        << format;
    const std::string bytes = contents(path);
    const std::string name = std::string("cut") + ending;
    for (std::size_t part = 0; part < 19; ++part)
      EXPECT_THAT(error_for(name, bytes.substr(0, bytes.size() * part / 20)),
                  HasSubstr(name + ": "))
          << format << ' ' << part;
  }
}

TEST_F(ModelFile, UnitAndAxisThatAFileStatesAreUsed) {
  const auto top_after = [&](const Path& path,
                             std::initializer_list<std::pair<std::string, std::string>> changes) {
    std::string text = contents(path);
    for (const auto& [old, with] : changes) text.replace(text.find(old), old.size(), with);
    write_file(path, text);
    const Mesh mesh(read_model(path).faces);
    return mesh.centre().y + mesh.half().y;
  };
  EXPECT_NEAR(top_after(exported("collada", ".dae"),
                        {{"Y_UP", "Z_UP"}, {"meter=\"1\"", "meter=\"0.001\""}}),
              0.003, 1e-8);
  EXPECT_NEAR(
      top_after(exported("fbxa", ".fbx"),
                {{R"("UpAxis", "int", "Integer", "", 1)", R"("UpAxis", "int", "Integer", "", 2)"},
                 {R"("UnitScaleFactor", "double", "Number", "", 1)",
                  R"("UnitScaleFactor", "double", "Number", "", 10)"}}),
      0.3, 1e-6);
  for (const char axis : {'0', '1', '2'}) {  // the box then hangs below the origin
    EXPECT_NEAR(top_after(exported("fbxa", ".fbx"),
                          {{R"("UpAxis", "int", "Integer", "", 1)",
                            std::string(R"("UpAxis", "int", "Integer", "", )") + axis},
                           {R"("UpAxisSign", "int", "Integer", "", 1)",
                            R"("UpAxisSign", "int", "Integer", "", -1)"}}),
                0, 1e-6)
        << axis;
  }
}

TEST_F(ModelFile, QuantisedAndEscapedGltfAreThePlainOne) {
  const Path samples = SPINDRIFT_SOURCE "/tests/samples/models";
  std::string with_plus = contents(samples / "percent_in_uri.gltf");
  write_file(folder / "plus.gltf", with_plus.replace(with_plus.find("%20"), 3, "+"));
  write_file(folder / "my+model.bin", contents(samples / "my model.bin"));
  const Mesh plain(read_model(samples / "plain.gltf").faces);
  for (const Path& path :
       {samples / "quantised.gltf", samples / "percent_in_uri.gltf", folder.path() / "plus.gltf"}) {
    const Mesh mesh(read_model(path).faces);
    EXPECT_EQ(mesh.faces().size(), 12U) << path;
    EXPECT_LT(
        glm::distance(mesh.centre(), plain.centre()) + glm::distance(mesh.half(), plain.half()),
        1e-4)
        << path;
  }
}

TEST_F(ModelFile, ObjIsReadAsPeopleTypeIt) {
  write_file(folder / "typed.obj",
             "v 0 0 0\nv +.2 0 0 # x\nv 0 2e-1 \\\n 0\nv 0 0 0,2\nvn .5 -.5 0\nvt .1 .2\n"
             "f 1/1/1 3/1/1 2/1/1\nf 1 2 4 # back\nf 1//1 4//1 3//1\nf -3 -2 -1\n");
  for (const Path& path : {Path(SPINDRIFT_SOURCE "/tests/samples/models/no_leading_zero.obj"),
                           folder.path() / "typed.obj"}) {
    const Mesh mesh(read_model(path).faces);
    EXPECT_EQ(mesh.faces().size(), 4U) << path;
    EXPECT_LT(glm::distance(mesh.half(), glm::dvec3(0.1)), 1e-7) << path;
  }
}

TEST_F(ModelFile, MapCoordinatesKeepTheirMillimetres) {
  const std::string corners =
      "512345.001 10 5432100.002\n512345.004 10 5432100.002\n512345.001 10.005 5432100.009\n";
  const std::string header =
      "element vertex 3\nproperty double x\nproperty double y\nproperty double z\nelement face "
      "1\nproperty list uchar int vertex_indices\nend_header\n";
  const auto after = [&](const std::string& keyword) {
    std::string text = keyword + corners;
    for (std::size_t at = 0; (at = text.find("\n5", at)) != std::string::npos;)
      text.insert(++at, keyword);
    return text;
  };
  const std::array<double, 9> numbers{512345.001,  10,         5432100.002, 512345.004, 10,
                                      5432100.002, 512345.001, 10.005,      5432100.009};
  std::string binary(sizeof numbers, 0);
  std::memcpy(binary.data(), numbers.data(), sizeof numbers);
  const std::pair<std::string, std::string> files[] = {
      {"a.obj", "\xEF\xBB\xBF" + after("v ") + "f 1 2 3"},
      {"a.stl", "solid a\nfacet normal 0 0 1\nouter loop\n" + after("vertex ") +
                    "endloop\nendfacet\nendsolid a\n"},
      {"a.ply", "ply\nformat ascii 1.0\n" + header + corners + "3 0 1 2\n"},
      {"b.ply", "ply\nformat binary_little_endian 1.0\n" + header + binary +
                    std::string("\3\0\0\0\0\1\0\0\0\2\0\0\0", 13)}};
  for (const auto& [name, bytes] : files) {
    write_file(folder / name, bytes);
    const Mesh mesh(read_model(folder / name).faces);
    EXPECT_LT(glm::distance(2.0 * mesh.half(), {0.003, 0.005, 0.007}), 1e-6) << name;
    EXPECT_NEAR(mesh.centre().z, 5432100.0055, 1e-6) << name;
  }
}

TEST_F(ModelFile, BadOnesAreRefusedByNameAndRule) {
  EXPECT_THAT(error_for("a.obj", ""), HasSubstr("a.obj: is empty"));
  EXPECT_THAT(error_for("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n"),
              HasSubstr("a.obj: has no triangles"));
  EXPECT_THAT(error_for("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 3 2"),
              HasSubstr("a.obj: is cut short"));
  EXPECT_THAT(error_for("a.obj", "v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n"),
              HasSubstr("finite numbers"));
  EXPECT_THAT(error_for("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n"), HasSubstr("a.obj: "));
  EXPECT_THAT(error_for("a.ply", "ply\nformat ascii 1.0\nelement face 10000001\nend_header\n"),
              HasSubstr("a.ply: has 10000001 triangles or more, but the limit is 10000000"));
  EXPECT_THAT(error_for("a.blend", "BLENDER"), HasSubstr("must end in one of .obj"));
  EXPECT_THAT(message_of<InputError>([&] {
                parse_scene(folder / "s.json", R"({"emitters": [{}],
      "obstacles": [{"shape": "mesh", "file": "gone.obj"}]})");
              }),
              testing::ContainsRegex("s.json:2: obstacles.0..file: .*gone.obj"));
}

TEST_F(ModelFile, TerrainComesFromEitherDepthOfPictureAndIsSavedAsSculpted) {
  write_png(folder / "low.png", {{2, 2}, {0, 0, 0, 51, 51, 51, 102, 102, 102, 255, 255, 255}});
  EXPECT_THAT(read_heights(folder / "low.png").heights,
              testing::Pointwise(testing::FloatEq(), {0.0F, 0.2F, 0.4F, 1.0F}));
  write_file(folder / "cut.png", contents(folder / "low.png").substr(0, 50));
  EXPECT_THAT(message_of<InputError>([&] { read_heights(folder / "cut.png"); }),
              HasSubstr("cut.png: is not a whole"));

  Scene scene = parse_scene(
      folder / "s.json", R"({"emitters": [{}], "obstacles": [{"shape": "terrain", "file": "low.png",
      "size": [4, 2, 4], "keyframes": [{"time": 1, "move": [1, 2, 3]}]}]})");
  sculpt(scene.obstacles[0], {0, 0, 0}, 1, 0.001);
  save_scene(scene, folder / "copy.json");
  const Obstacle opened = load_scene(folder / "copy.json").obstacles.at(0);
  EXPECT_NEAR(opened.heights->view().sample(0.5, 0.5).y, 0.4005, 2e-5);
  EXPECT_THAT(opened.heights->heights,
              testing::Pointwise(testing::FloatNear(1e-5F), scene.obstacles[0].heights->heights));
  EXPECT_EQ(opened.choreography, scene.obstacles[0].choreography);
  EXPECT_EQ(execute({"ffmpeg", "-v", "error", "-xerror", "-err_detect", "crccheck+explode", "-i",
                     opened.landscape.file, "-f", "null", "-"})
                .status,
            0);
}

}  // namespace
}  // namespace spindrift::test
