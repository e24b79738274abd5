// Pictures in memory.
#pragma once

#include <cstdint>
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

// Reads "1280x720". Throws InputError.
Size parse_size(std::string_view text);

struct Image {
  Size size;
  std::vector<std::uint8_t> rgb;  // sRGB, top row first

  // Copies as much of another into it as fits, with its top left corner there.
  void paste(const Image& other, int left, int top);
  static Image black(Size size) { return {size, std::vector<std::uint8_t>(3 * size.pixels())}; }
};

}  // namespace spindrift
