#include "scene/shaded_mesh.hpp"

#include <algorithm>
#include <glm/packing.hpp>

#include "base/pose.hpp"

namespace spindrift {
namespace {

struct MeshCorner {
  std::array<float, 3> place;
  Index number;  // three to a face
  double angle;
};

Index packed_normal(const glm::dvec3& normal) {
  return glm::packSnorm4x8(glm::vec4(direction_of(normal), 0));
}

// A mesh puts each face's corners in an order of its own, which a patch's places must follow.
Skin in_order_of(const Mesh& mesh, std::span<const Mesh::Face> given, Skin skin) {
  for (const Mesh::Face& face : given) {
    if (face.paint < paint_of(0, Coat::pictured)) continue;
    std::array<glm::vec2, 3>& places =
        skin.patches.at(face.paint - paint_of(0, Coat::pictured)).places;
    const std::array<glm::vec2, 3> as_given = places;
    for (std::size_t k = 0; const std::size_t corner : mesh.order_of_corners(face))
      places.at(k++) = as_given.at(corner);
  }
  return skin;
}

}  // namespace

// A corner's normal is the mean of the faces that meet there without a crease, whichever way round
// they are. Each counts by its angle there, so it does not matter how a surface was cut up.
ShadedMesh::ShadedMesh(std::span<const Face> given, Skin own_skin)
    : Mesh(given), skin(in_order_of(*this, given, std::move(own_skin))) {
  constexpr std::size_t kMostSmoothed = 1'000'000;  // with more, each face is smaller than a pixel
  constexpr std::ptrdiff_t kMostAtAPoint = 256;
  constexpr double kCrease = 0.8;  // the cosine of its angle
  std::vector<MeshCorner> corners;
  std::vector<glm::dvec3> normals;
  shading.reserve(faces().size());
  for (const Triangle& face : faces()) {
    const Index flat = packed_normal(to_dvec3(face.normal()));
    shading.emplace_back(flat, flat, flat, paints()[shading.size()]);
    if (faces().size() > kMostSmoothed) continue;
    normals.push_back(direction_of(to_dvec3(face.normal())));
    const std::array points{face.a, face.b, face.c};
    for (std::size_t k = 0; const auto [x, y, z] : points) {
      const auto side = [&](std::size_t to) {
        return direction_of(to_dvec3(points.at(to % 3) - points.at(k)));
      };
      const double cosine = std::clamp(glm::dot(side(k + 1), side(k + 2)), -1.0, 1.0);
      corners.push_back({{x, y, z}, static_cast<Index>(corners.size()), std::acos(cosine)});
      ++k;
    }
  }
  std::sort(corners.begin(), corners.end(),
            [](const MeshCorner& a, const MeshCorner& b) { return a.place < b.place; });
  for (auto first = corners.begin(), end = first; first != corners.end(); first = end) {
    while (end != corners.end() && end->place == first->place && end - first < kMostAtAPoint) ++end;
    for (const MeshCorner& corner : std::span(first, end)) {
      glm::dvec3 sum(0);
      for (const MeshCorner& other : std::span(first, end)) {
        const double cosine = glm::dot(normals[corner.number / 3], normals[other.number / 3]);
        if (std::abs(cosine) > kCrease)
          sum += std::copysign(other.angle, cosine) * normals[other.number / 3];
      }
      shading[corner.number / 3][static_cast<int>(corner.number % 3)] = packed_normal(sum);
    }
  }
}

}  // namespace spindrift
