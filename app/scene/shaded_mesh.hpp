// A mesh with what it takes to draw it.
#pragma once

#include <glm/vec4.hpp>
#include <memory>
#include <string>

#include "io/skin.hpp"

namespace spindrift {

struct ShadedMesh : Mesh {
  explicit ShadedMesh(std::span<const Face> given, Skin own_skin = {});

  // By face: the normals at its corners, as packSnorm4x8 has them, and its paint.
  std::vector<glm::uvec4> shading;
  Skin skin;
  // If it came from a file, its faces as they were read, for a take to carry.
  std::shared_ptr<const std::string> exact;
};

}  // namespace spindrift
