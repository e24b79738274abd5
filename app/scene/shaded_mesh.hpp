// A mesh with what it takes to draw it.
#pragma once

#include <glm/vec4.hpp>
#include <memory>
#include <string>

#include "mesh/mesh.hpp"

namespace spindrift {

// For Mesh::Face::paint. With 0 a face has its obstacle's colour.
enum class Coat : Index { plain = 1, facade };
constexpr Index paint_of(Index srgb, Coat coat = Coat::plain) {
  return static_cast<Index>(coat) << 24U | srgb;
}

struct ShadedMesh : Mesh {
  explicit ShadedMesh(std::span<const Face> given);

  // By face: the normals at its corners, as packSnorm4x8 has them, and its paint.
  std::vector<glm::uvec4> shading;
  // If it came from a file, its faces as they were read, for a take to carry.
  std::shared_ptr<const std::string> exact;
};

}  // namespace spindrift
