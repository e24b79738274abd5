// Clouds of particles, and checks on their meshes that share no code with the reconstruction.
#pragma once

#include <functional>

#include "support/support.hpp"

namespace spindrift::test {

using Places = std::vector<glm::dvec3>;  // at a spacing of 1

inline constexpr std::array kSurfaceMethods{SurfaceMethod::colour_field, SurfaceMethod::zhu_bridson,
                                            SurfaceMethod::density_normalised,
                                            SurfaceMethod::topological};

// The places of a lattice within `reach` of the origin along each axis that `holds`, each moved by
// up to `jitter` along each.
Places lattice_where(const glm::ivec3& reach, const std::function<bool(const glm::dvec3&)>& holds,
                     double jitter = 0);
Places ball_of_water(const glm::dvec3& centre, double radius, double jitter = 0);
Places joined(Places one, const Places& other);

SurfaceMesh mesh_of(Backend& backend, const Places& places, const SurfaceSettings& settings,
                    const std::vector<Index>& fluids = {});

// Each directed edge is there once and so is its opposite, and the normals point out.
testing::AssertionResult is_closed(const SurfaceMesh& mesh);
// By the solid angle that it fills.
bool is_inside(const SurfaceMesh& mesh, const glm::dvec3& point);
// Vertices less edges plus faces: 2 for each piece, less 2 for each hole through one.
long euler_number(const SurfaceMesh& mesh);

}  // namespace spindrift::test
