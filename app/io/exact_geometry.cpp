#include "io/exact_geometry.hpp"

#include <algorithm>
#include <cstring>

#include "io/export/formats.hpp"
#include "io/height_picture.hpp"
#include "io/mesh_screening.hpp"
#include "io/scanning.hpp"

namespace spindrift {

constexpr std::string_view kFacesMark = "Spindrift faces 1\n";
constexpr std::string_view kHeightsMark = "Spindrift heights 1\n";

std::string pack_faces(std::span<const Mesh::Face> faces) {
  std::string bytes(kFacesMark);
  for (const Mesh::Face& face : faces) bytes += bytes_of<glm::dvec3>(face.corners);
  return bytes;
}

std::string pack_heights(const HeightMap& map) {
  return std::string(kHeightsMark)
      .append(bytes_of<Index>(std::array{map.columns, map.rows}))
      .append(bytes_of<float>(map.heights));
}

std::optional<std::vector<Mesh::Face>> unpack_faces(std::string_view bytes) {
  constexpr std::size_t kEach = sizeof(Mesh::Face::corners);
  if (!bytes.starts_with(kFacesMark)) return std::nullopt;
  bytes.remove_prefix(kFacesMark.size());
  if (bytes.size() % kEach != 0) refuse_as_cut_short();
  check_triangle_count(bytes.size() / kEach);
  std::vector<Mesh::Face> faces(bytes.size() / kEach);
  for (Mesh::Face& face : faces) {
    std::memcpy(face.corners.data(), bytes.data(), kEach);
    bytes.remove_prefix(kEach);
    for (const glm::dvec3& corner : face.corners) {
      if (!(glm::length(corner) < 1e100))
        throw InputError("has a vertex that is not at finite numbers");
    }
  }
  return faces;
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
