// Pictures in memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace spindrift {

struct Size {
  int width = 0, height = 0;

  std::size_t pixels() const {
    return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
  }
  bool operator==(const Size&) const = default;
};

constexpr int kSmallestSide = 16;
constexpr int kLargestSide = 8192;

// They read "1280x720". The second throws InputError.
std::optional<Size> size_in(std::string_view text);
Size parse_size(std::string_view text);

struct Image {
  Size size;
  std::vector<std::uint8_t> rgb;  // sRGB, top row first
  // Empty if it is opaque. Otherwise `rgb` is how it looks over black.
  std::vector<std::uint8_t> alpha{};

  // Copies as much of another into it as fits, with its top left corner there.
  void paste(const Image& other, int left, int top);
  static Image black(Size size) { return {size, std::vector<std::uint8_t>(3 * size.pixels())}; }
};

}  // namespace spindrift
