#include "io/skin.hpp"

#include <glm/packing.hpp>
#include <glm/vec4.hpp>

#include "io/png.hpp"

namespace spindrift {

Index packed_srgb(const glm::dvec3& srgb) {
  const bool is_a_colour = !glm::any(glm::isnan(srgb));
  return is_a_colour ? glm::packUnorm4x8(glm::vec4(srgb.b, srgb.g, srgb.r, 0)) : 0;
}

std::optional<Skin::Picture> Skin::add_picture(std::string_view bytes) {
  constexpr std::size_t kRoomy = 3'000'000;  // texels: a shader is sure to reach only 16 MB
  const std::optional<Image> image = decode_picture(bytes);
  if (!image) return std::nullopt;
  const int longest = texels.size() < kRoomy ? 1024 : 128;
  const auto [width, height] = image->size;
  const int shrink = (std::max(width, height) - 1) / longest + 1;
  const Picture picture{static_cast<Index>(texels.size()),
                        static_cast<Index>((width - 1) / shrink + 1),
                        static_cast<Index>((height - 1) / shrink + 1)};
  for (int top = 0; top < height; top += shrink) {
    for (int left = 0; left < width; left += shrink) {
      glm::dvec4 sum(0);
      for (int y = top; y < std::min(top + shrink, height); ++y) {
        for (int x = left; x < std::min(left + shrink, width); ++x) {
          const auto rgb = image->rgb.begin() + 3 * (std::ptrdiff_t{y} * width + x);
          sum += glm::dvec4(rgb[0], rgb[1], rgb[2], 255);
        }
      }
      texels.push_back(packed_srgb(glm::dvec3(sum) / sum.w));
    }
  }
  return picture;
}

std::optional<Skin::Picture> Skin::add_picture_file(const Path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored) || file_size(path, ignored) > kMostPictureBytes)
    return std::nullopt;
  return add_picture(read_file(path, kMostPictureBytes));
}

Index Skin::paint(const glm::dvec3& srgb, const std::optional<Picture>& picture,
                  const std::array<glm::vec2, 3>& places) {
  if (!picture) return paint_of(packed_srgb(srgb));
  patches.push_back({places, *picture, packed_srgb(srgb)});
  return paint_of(static_cast<Index>(patches.size() - 1), Coat::pictured);
}

}  // namespace spindrift
