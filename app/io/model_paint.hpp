// The colours and pictures of a model that Assimp has read.
#pragma once

#include <assimp/scene.h>

#include "io/skin.hpp"

namespace spindrift {

// The .mtl files that an OBJ file names, and that are there.
std::vector<Path> material_libraries(const Path& path, std::string_view bytes);

class ModelPaint {
 public:
  // Assimp is given a model's bytes alone, so it knows an OBJ file's materials only by name.
  ModelPaint(const aiScene& scene, const Path& path, std::span<const Path> libraries, Skin& skin);

  // Of a triangle whose vertices have been checked.
  Index of(const aiMesh& mesh, const aiFace& face);

 private:
  struct Paint {
    std::optional<glm::dvec3> colour{};  // sRGB
    std::optional<Skin::Picture> picture{};
  };

  Skin& skin_;
  std::vector<Paint> paints_;  // by material
};

}  // namespace spindrift
