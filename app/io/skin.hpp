// How a model's faces are painted: each in one colour, or with part of a picture.
#pragma once

#include <glm/vec2.hpp>
#include <optional>

#include "io/files.hpp"
#include "io/image.hpp"
#include "mesh/mesh.hpp"

namespace spindrift {

// The top byte of a Mesh::Face::paint. With 0 a face has its obstacle's colour. The rest is sRGB,
// but for ground, where it is the shore, and a pictured face, where it is the number of its patch.
enum class Coat : Index { plain = 1, facade, ground, ground_side, pictured };
constexpr Index paint_of(Index srgb, Coat coat = Coat::plain) {
  return static_cast<Index>(coat) << 24U | srgb;
}
Index packed_srgb(const glm::dvec3& srgb);

// shaders/skin.glsl has the same layouts.
struct Skin {
  static constexpr std::size_t kMostPictureBytes = std::size_t{64} << 20U;

  struct Picture {
    Index first_texel, width, height;
  };

  struct Patch {
    std::array<glm::vec2, 3> places;  // of the face's corners, from the picture's top left
    Picture picture;
    Index tint;
  };

  // A large one is made smaller. One that is damaged gives none: the shape is of use without it.
  std::optional<Picture> add_picture(std::string_view bytes);
  std::optional<Picture> add_picture_file(const Path& path);
  // For a face.
  Index paint(const glm::dvec3& srgb, const std::optional<Picture>& picture,
              const std::array<glm::vec2, 3>& places);

  std::vector<Patch> patches;
  std::vector<Index> texels;
};

struct PaintedFaces {
  std::vector<Mesh::Face> faces;
  Skin skin{};
};

}  // namespace spindrift
