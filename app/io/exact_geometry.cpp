#include "io/exact_geometry.hpp"

#include <algorithm>
#include <cstring>

#include "io/export/formats.hpp"
#include "io/height_picture.hpp"
#include "io/mesh_screening.hpp"
#include "io/scanning.hpp"

namespace spindrift {

constexpr std::string_view kFacesMark = "Spindrift faces 1\n";
// Then the numbers of faces, patches and texels; the paints, patches and texels; and the corners.
constexpr std::string_view kPaintedMark = "Spindrift faces 2\n";
constexpr std::string_view kHeightsMark = "Spindrift heights 1\n";

namespace {

template <class Item>
std::vector<Item> take_items(std::string_view& bytes, std::size_t count) {
  if (bytes.size() / sizeof(Item) < count) refuse_as_cut_short();
  std::vector<Item> items(count);
  std::copy_n(bytes.data(), count * sizeof(Item), reinterpret_cast<char*>(items.data()));
  bytes.remove_prefix(count * sizeof(Item));
  return items;
}

// Shaders follow these numbers unchecked.
void check_paints(std::span<const Index> paints, const Skin& skin) {
  const auto is_astray = [&](Index paint) {
    return paint >= paint_of(static_cast<Index>(skin.patches.size()), Coat::pictured);
  };
  const auto is_outside = [&](const Skin::Patch& patch) {
    const auto [first, width, height] = patch.picture;
    return min(width, height) == 0 || first + std::uint64_t{width} * height > skin.texels.size();
  };
  if (std::ranges::any_of(paints, is_astray) || std::ranges::any_of(skin.patches, is_outside))
    throw InputError("is damaged: a face's picture is not in it");
}

}  // namespace

std::string pack_faces(const PaintedFaces& model) {
  const auto& [faces, skin] = model;
  std::vector<Index> words{static_cast<Index>(faces.size()),
                           static_cast<Index>(skin.patches.size()),
                           static_cast<Index>(skin.texels.size())};
  for (const Mesh::Face& face : faces) words.push_back(face.paint);
  std::string bytes(kPaintedMark);
  bytes.append(bytes_of<Index>(words))
      .append(bytes_of<Skin::Patch>(skin.patches))
      .append(bytes_of<Index>(skin.texels));
  for (const Mesh::Face& face : faces) bytes += bytes_of<glm::dvec3>(face.corners);
  return bytes;
}

std::string pack_heights(const HeightMap& map) {
  return std::string(kHeightsMark)
      .append(bytes_of<Index>(std::array{map.columns, map.rows}))
      .append(bytes_of<float>(map.heights));
}

std::optional<PaintedFaces> unpack_faces(std::string_view bytes) {
  constexpr std::size_t kEach = sizeof(Mesh::Face::corners);
  const bool is_painted = bytes.starts_with(kPaintedMark);
  if (!is_painted && !bytes.starts_with(kFacesMark)) return std::nullopt;
  bytes.remove_prefix(kFacesMark.size());
  std::vector<Index> paints(is_painted ? 0 : bytes.size() / kEach);
  Skin skin;
  if (is_painted) {
    const std::vector<Index> counts = take_items<Index>(bytes, 3);
    paints = take_items<Index>(bytes, counts[0]);
    skin = {take_items<Skin::Patch>(bytes, counts[1]), take_items<Index>(bytes, counts[2])};
    check_paints(paints, skin);
  }
  if (bytes.size() != kEach * paints.size()) refuse_as_cut_short();
  check_triangle_count(bytes.size() / kEach);
  std::vector<Mesh::Face> faces(bytes.size() / kEach);
  for (std::size_t k = 0; Mesh::Face & face : faces) {
    face.paint = paints[k++];
    std::memcpy(face.corners.data(), bytes.data(), kEach);
    bytes.remove_prefix(kEach);
    for (const glm::dvec3& corner : face.corners) {
      if (!(glm::length(corner) < 1e100))
        throw InputError("has a vertex that is not at finite numbers");
    }
  }
  return PaintedFaces{std::move(faces), std::move(skin)};
}

std::optional<HeightMap> unpack_heights(std::string_view bytes) {
  if (!bytes.starts_with(kHeightsMark)) return std::nullopt;
  bytes.remove_prefix(kHeightsMark.size());
  const auto columns = static_cast<Index>(whole_number_at(bytes, 0));
  const auto rows = static_cast<Index>(whole_number_at(bytes, 4));
  if (min(columns, rows) < 2 || max(columns, rows) > kMostHeightsASide)
    throw InputError("has too few or too many heights");
  std::size_t at = 4;
  return HeightMap::from(columns, rows, [&](float /*u*/, float /*v*/) {
    const float height = float_of(static_cast<Index>(whole_number_at(bytes, at += 4)));
    return std::isfinite(height) ? height : 0;
  });
}

}  // namespace spindrift
