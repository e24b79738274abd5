#include "support/surfaces.hpp"

#include <algorithm>
#include <numbers>
#include <random>

#include "surface/reconstruction.hpp"

namespace spindrift::test {

Places lattice_where(const glm::ivec3& reach, const std::function<bool(const glm::dvec3&)>& holds,
                     double jitter) {
  std::mt19937 random(7);
  const auto shake = [&] { return jitter * (static_cast<double>(random() % 2001) / 1000 - 1); };
  const glm::ivec3 side = 2 * reach + 1;
  Places places;
  for (int i = 0; i < side.x * side.y * side.z; ++i) {
    const glm::dvec3 place =
        glm::ivec3(i % side.x, i / side.x % side.y, i / side.x / side.y) - reach;
    if (holds(place)) places.push_back(place + glm::dvec3{shake(), shake(), shake()});
  }
  return places;
}

Places ball_of_water(const glm::dvec3& centre, double radius, double jitter) {
  Places places = lattice_where(
      glm::ivec3(static_cast<int>(radius)),
      [&](const glm::dvec3& x) { return glm::length(x) <= radius; }, jitter);
  for (glm::dvec3& place : places) place += centre;
  return places;
}

Places joined(Places one, const Places& other) {
  one.insert(one.end(), other.begin(), other.end());
  return one;
}

SurfaceMesh mesh_of(Backend& backend, const Places& places, const SurfaceSettings& settings,
                    const std::vector<Index>& fluids) {
  std::vector<Float4> packed;
  for (const glm::dvec3& place : places) packed.push_back({to_vec3f(place), 1});
  Buffer<Float4> position(backend);
  Buffer<Index> fluid(backend);
  position.assign(packed);
  fluid.assign(fluids);
  return Reconstruction(backend)({.spacing = 1, .position = position, .fluid = fluid}, settings);
}

testing::AssertionResult is_closed(const SurfaceMesh& mesh) {
  std::vector<std::pair<Index, Index>> edges;
  double agreement = 0;
  double area = 0;
  for (const Facet& facet : mesh.facets) {
    const auto [a, b, c] = facet.corner;
    edges.insert(edges.end(), {{a, b}, {b, c}, {c, a}});
    const glm::dvec3 corner = to_dvec3(mesh.position.at(a));
    const glm::dvec3 flat =
        glm::cross(to_dvec3(mesh.position.at(b)) - corner, to_dvec3(mesh.position.at(c)) - corner);
    agreement += glm::dot(flat, to_dvec3(mesh.normal.at(a)));
    area += glm::length(flat);
  }
  std::sort(edges.begin(), edges.end());
  if (std::adjacent_find(edges.begin(), edges.end()) != edges.end())
    return testing::AssertionFailure() << "an edge is there twice";
  for (const auto& [from, to] : edges) {
    if (from == to || !std::binary_search(edges.begin(), edges.end(), std::pair(to, from)))
      return testing::AssertionFailure() << "an edge has no opposite";
  }
  if (mesh.facets.empty() || (mesh.volume() > 0 && agreement >= 0.3 * area))
    return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "its volume is " << mesh.volume() << ", and its normals agree by " << agreement / area;
}

// Van Oosterom and Strackee 1983.
bool is_inside(const SurfaceMesh& mesh, const glm::dvec3& point) {
  double angle = 0;
  for (const Facet& facet : mesh.facets) {
    const auto towards = [&](int k) {
      return glm::normalize(to_dvec3(mesh.position[facet.corner[k]]) - point);
    };
    const glm::dvec3 a = towards(0);
    const glm::dvec3 b = towards(1);
    const glm::dvec3 c = towards(2);
    angle += 2 * std::atan2(glm::dot(a, glm::cross(b, c)),
                            1 + glm::dot(a, b) + glm::dot(b, c) + glm::dot(c, a));
  }
  return angle > 2 * std::numbers::pi;
}

long euler_number(const SurfaceMesh& mesh) {
  return std::ssize(mesh.position) - std::ssize(mesh.facets) / 2;
}

}  // namespace spindrift::test
