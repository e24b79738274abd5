#include "io/model_paint.hpp"

#include <algorithm>
#include <map>

#include "io/scanning.hpp"
#include "io/spreadsheet.hpp"
#include "io/text.hpp"

namespace spindrift {
namespace {

constexpr std::size_t kMostLibraryBytes = std::size_t{16} << 20U;

// A name may be from Windows, or from the machine that the model was made on.
Path file_beside(const Path& model, std::string_view given) {
  std::string name = trimmed(std::string(given));
  std::replace(name.begin(), name.end(), '\\', '/');
  const Path whole = model.parent_path() / name;
  std::error_code ignored;
  return is_regular_file(whole, ignored) ? whole : model.parent_path() / whole.filename();
}

struct MaterialEntry {
  std::optional<glm::dvec3> colour{};
  Path picture{};
};

// Of Wavefront's statements, only newmtl, Kd and map_Kd matter here.
std::map<std::string, MaterialEntry> read_libraries(std::span<const Path> libraries) {
  std::map<std::string, MaterialEntry> entries;
  for (const Path& library : libraries) {
    const std::string whole = decode_text(read_file(library, kMostLibraryBytes));
    std::string name;
    for (std::string_view text = whole; !text.empty();) {
      std::string_view rest = take_until(text, '\n');
      const std::string_view keyword = take_word(rest);
      if (keyword == "newmtl") name = trimmed(std::string(rest));
      if (keyword == "map_Kd") {  // with options, the name is the last word
        const std::string file = trimmed(std::string(rest));
        entries[name].picture =
            file_beside(library, file.substr(file.starts_with('-') ? file.rfind(' ') + 1 : 0));
      }
      if (keyword != "Kd") continue;
      glm::dvec3& colour = entries[name].colour.emplace();
      for (int k = 0; k < 3; ++k)
        colour[k] = number_in<double>(take_word(rest)).value_or(k > 0 ? colour.r : 1);
    }
  }
  return entries;
}

}  // namespace

std::vector<Path> material_libraries(const Path& path, std::string_view bytes) {
  std::vector<Path> found;
  const std::string whole = decode_text(bytes);
  for (std::string_view text = whole; !text.empty();) {
    std::string_view rest = take_until(text, '\n');
    if (take_word(rest) != "mtllib") continue;
    const Path library = file_beside(path, rest);
    std::error_code ignored;
    if (is_regular_file(library, ignored) && file_size(library, ignored) <= kMostLibraryBytes &&
        std::find(found.begin(), found.end(), library) == found.end())
      found.push_back(library);
  }
  return found;
}

ModelPaint::ModelPaint(const aiScene& scene, const Path& path, std::span<const Path> libraries,
                       Skin& skin)
    : skin_(skin) {
  std::map<std::string, MaterialEntry> entries = read_libraries(libraries);
  const bool has_own_materials = is_among(ending_of(path), ".dae .fbx .3ds");
  std::map<Path, std::optional<Skin::Picture>> pictures;
  for (const aiMaterial* const material : std::span(scene.mMaterials, scene.mNumMaterials)) {
    const std::string name = material->GetName().C_Str();
    MaterialEntry entry = entries[name];
    const aiTexture* embedded = nullptr;
    if (has_own_materials && name != AI_DEFAULT_MATERIAL_NAME) {
      if (aiColor3D given; material->Get(AI_MATKEY_COLOR_DIFFUSE, given) == AI_SUCCESS)
        entry.colour = {given.r, given.g, given.b};
      if (aiString file; material->GetTexture(aiTextureType_DIFFUSE, 0, &file) == AI_SUCCESS) {
        entry.picture = file_beside(path, file.C_Str());
        embedded = scene.GetEmbeddedTexture(file.C_Str());
      }
    }
    if (!entry.picture.empty() && !pictures.contains(entry.picture)) {
      // One with no height is a file's bytes.
      pictures[entry.picture] =
          embedded != nullptr && embedded->mHeight == 0
              ? skin.add_picture(
                    {reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth})
              : skin.add_picture_file(entry.picture);
    }
    paints_.push_back({entry.colour, pictures[entry.picture]});
  }
}

Index ModelPaint::of(const aiMesh& mesh, const aiFace& face) {
  Paint paint = mesh.mMaterialIndex < paints_.size() ? paints_[mesh.mMaterialIndex] : Paint();
  if (!mesh.HasTextureCoords(0)) paint.picture.reset();
  std::array<glm::vec2, 3> places{};
  glm::dvec3 mean(0);
  for (std::size_t k = 0; const unsigned vertex : std::span(face.mIndices, 3)) {
    if (paint.picture)
      places.at(k++) = {mesh.mTextureCoords[0][vertex].x, 1 - mesh.mTextureCoords[0][vertex].y};
    if (!mesh.HasVertexColors(0)) continue;
    const aiColor4D& own = mesh.mColors[0][vertex];
    mean += glm::dvec3(own.r, own.g, own.b) / 3.0;
  }
  if (mesh.HasVertexColors(0) && mesh.mColors[0][face.mIndices[0]].a > 0) paint.colour = mean;
  // Beside a picture, exporters leave the colour at any grey.
  if (paint.picture) paint.colour = glm::dvec3(1);
  return paint.colour ? skin_.paint(*paint.colour, paint.picture, places) : 0;
}

}  // namespace spindrift
