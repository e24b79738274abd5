#include "io/image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "io/input_error.hpp"
#include "io/text.hpp"

namespace spindrift {

void Image::paste(const Image& other, int left, int top) {
  const std::ptrdiff_t width = std::min(other.size.width, size.width - left);
  for (std::ptrdiff_t y = 0; width > 0 && y < std::min(other.size.height, size.height - top); ++y)
    std::copy_n(other.rgb.begin() + 3 * y * other.size.width, 3 * width,
                rgb.begin() + 3 * ((y + top) * size.width + left));
}

std::optional<Size> size_in(std::string_view text) {
  const auto side = [](std::string_view digits) {
    int value = 0;
    const char* const end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, value).ptr == end && value <= kLargestSide ? value
                                                                                          : 0;
  };
  const std::size_t cross = std::min(text.find_first_of("xX"), text.size());
  const Size size{side(text.substr(0, cross)), side(text.substr(std::min(cross + 1, text.size())))};
  return std::min(size.width, size.height) >= kSmallestSide ? std::optional(size) : std::nullopt;
}

Size parse_size(std::string_view text) {
  if (const std::optional<Size> size = size_in(text)) return *size;
  throw InputError(fmt::format("--size {}: write WIDTHxHEIGHT, each from {} to {} pixels",
                               excerpt(text), kSmallestSide, kLargestSide));
}

}  // namespace spindrift
