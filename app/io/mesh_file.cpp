#include "io/mesh_file.hpp"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "io/exact_geometry.hpp"
#include "io/gltf_file.hpp"
#include "io/input_error.hpp"
#include "io/mesh_screening.hpp"
#include "io/model_paint.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

constexpr std::array<std::string_view, 8> kMeshEndings{".obj", ".stl", ".ply", ".gltf",
                                                       ".glb", ".dae", ".fbx", ".3ds"};

glm::dmat4 transform_of(const aiNode& node) {
  return glm::transpose(glm::dmat4(glm::make_mat4(node.mTransformation[0])));
}

// Some versions of Assimp put an FBX file's unit and axis in the root, and some do not.
glm::dmat4 fbx_root(const aiScene& scene) {
  float centimetres = 1;
  double exact = 0;
  int up = 1;
  int sign = 1;
  if (const aiMetadata* const facts = scene.mMetaData) {
    facts->Get("UnitScaleFactor", centimetres);
    facts->Get("UnitScaleFactor", exact);
    facts->Get("UpAxis", up);
    facts->Get("UpAxisSign", sign);
  }
  const glm::dmat4 scale =
      glm::scale(glm::dmat4(1), glm::dvec3((exact > 0 ? exact : centimetres) / 100));
  if (up == 1) return sign < 0 ? glm::rotate(scale, glm::radians(180.0), {1, 0, 0}) : scale;
  return glm::rotate(scale, glm::radians(sign < 0 ? -90.0 : 90.0),
                     up == 2 ? glm::dvec3(-1, 0, 0) : glm::dvec3(0, 0, 1));
}

// Calls visit(mesh, transform) for each instance.
template <class Visit>
void for_each_instance(const aiScene& scene, const glm::dmat4& root, const Visit& visit) {
  std::vector<std::pair<const aiNode*, glm::dmat4>> waiting{{scene.mRootNode, root}};
  while (!waiting.empty()) {
    const auto [node, transform] = waiting.back();
    waiting.pop_back();
    for (const unsigned mesh : std::span(node->mMeshes, node->mNumMeshes)) {
      if (mesh < scene.mNumMeshes) visit(*scene.mMeshes[mesh], transform);
    }
    for (const aiNode* child : std::span(node->mChildren, node->mNumChildren))
      waiting.emplace_back(child, transform * transform_of(*child));
  }
}

glm::dvec3 corner_of(const aiMesh& mesh, unsigned vertex, const glm::dmat4& transform) {
  check_vertex_number(vertex, mesh.mNumVertices);
  const aiVector3D& given = mesh.mVertices[vertex];
  return placed_vertex({given.x, given.y, given.z}, transform);
}

std::vector<Mesh::Face> faces_of(const aiScene& scene, const glm::dmat4& root, ModelPaint& paint) {
  std::size_t count = 0;
  for_each_instance(scene, root,
                    [&](const aiMesh& mesh, const glm::dmat4&) { count += mesh.mNumFaces; });
  check_triangle_count(count);
  std::vector<Mesh::Face> faces;
  faces.reserve(count);
  for_each_instance(scene, root, [&](const aiMesh& mesh, const glm::dmat4& transform) {
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      if (face.mNumIndices != 3) continue;  // a point or a line
      const auto corner = [&](int k) { return corner_of(mesh, face.mIndices[k], transform); };
      faces.push_back({{corner(0), corner(1), corner(2)}});
      faces.back().paint = paint.of(mesh, face);
    }
  });
  return faces;
}

PaintedFaces import_mesh(const Path& path, std::string bytes) {
  const std::string ending = ending_of(path);
  if (!is_mesh_file(path))
    throw InputError(
        fmt::format("a model's name must end in one of {}", fmt::join(kMeshEndings, " ")));
  const std::vector<Path> libraries =
      ending == ".obj" ? material_libraries(path, bytes) : std::vector<Path>();
  const glm::dvec3 shift = screen_mesh(ending, bytes);
  if (ending == ".gltf" || ending == ".glb") return gltf_faces(path, bytes);
  Assimp::Importer importer;
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* const scene = importer.ReadFileFromMemory(
      bytes.data(), bytes.size(), aiProcess_Triangulate, ending.c_str() + 1);
  if (scene == nullptr || scene->mRootNode == nullptr)
    throw InputError("is damaged, cut short or without triangles: " +
                     excerpt(importer.GetErrorString()));
  PaintedFaces model;
  ModelPaint paint(*scene, path, libraries, model.skin);
  model.faces =
      faces_of(*scene,
               glm::translate(glm::dmat4(1), shift) *
                   (ending == ".fbx" ? fbx_root(*scene) : transform_of(*scene->mRootNode)),
               paint);
  return model;
}

}  // namespace

bool is_mesh_file(const Path& path) {
  return std::count(kMeshEndings.begin(), kMeshEndings.end(), ending_of(path)) > 0;
}

PaintedFaces read_model(const Path& path, const CarriedFiles& files) {
  std::string bytes = files.read(path, kMostMeshBytes);
  try {
    std::optional<PaintedFaces> model = unpack_faces(bytes);
    if (!model) model = import_mesh(path, std::move(bytes));
    const auto has_area = [](const Mesh::Face& face) {
      const auto& [a, b, c] = face.corners;
      return glm::length(glm::cross(b - a, c - a)) > 0;
    };
    if (std::ranges::none_of(model->faces, has_area)) throw InputError("has no triangles");
    return std::move(*model);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

}  // namespace spindrift
