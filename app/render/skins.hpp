// The pictures on a frame's models, in one buffer, where shaders/skin.glsl reads them.
#pragma once

#include <bit>
#include <utility>

#include "render/bindings.hpp"
#include "scene/frame.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {

class Skins {
 public:
  Skins() { upload(); }

  // Once a picture.
  void load(const Frame& frame) {
    std::vector<std::shared_ptr<const ShadedMesh>> meshes;
    for (const FrameObstacle& solid : frame.obstacles) {
      if (solid.mesh && !solid.mesh->skin.patches.empty() &&
          std::count(meshes.begin(), meshes.end(), solid.mesh) == 0)
        meshes.push_back(solid.mesh);
    }
    if (std::exchange(meshes_, meshes) != meshes) upload();
    buffer_.bind(glsl::kSkinsBuffer);
  }

  // In words, or -1 if the solid's own paint is not shown.
  int start_of(const FrameObstacle& solid) const {
    if (!solid.shows_own_paint) return -1;
    const auto found = std::find(meshes_.begin(), meshes_.end(), solid.mesh);
    return found == meshes_.end() ? 0 : starts_.begin()[found - meshes_.begin()];
  }

 private:
  void upload() {
    std::vector<Index> words;
    starts_.clear();
    for (const auto& mesh : meshes_) {
      const auto& [patches, texels] = mesh->skin;
      starts_.push_back(static_cast<int>(words.size()));
      words.push_back(static_cast<Index>(patches.size()));
      for (const Skin::Patch& patch : patches) {
        const auto own = std::bit_cast<std::array<Index, sizeof patch / sizeof(Index)>>(patch);
        words.insert(words.end(), own.begin(), own.end());
      }
      words.insert(words.end(), texels.begin(), texels.end());
    }
    buffer_.upload(words);
  }

  std::vector<std::shared_ptr<const ShadedMesh>> meshes_;
  std::vector<int> starts_;
  gl::Buffer buffer_;
};

}  // namespace spindrift
