#include "io/png.hpp"

#include <stb_image_write.h>

namespace spindrift {
namespace {

std::string encode_png(Size size, int channels, const std::vector<std::uint8_t>& pixels) {
  std::string bytes;
  const auto append = [](void* context, void* data, int count) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data),
                                               static_cast<std::size_t>(count));
  };
  if (stbi_write_png_to_func(append, &bytes, size.width, size.height, channels, pixels.data(),
                             channels * size.width) == 0) {
    throw std::bad_alloc();
  }
  return bytes;
}

std::uint32_t png_checksum(std::string_view bytes) {
  std::uint32_t sum = ~0U;
  for (const char byte : bytes) {
    sum ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) sum = sum >> 1U ^ (sum % 2 * 0xEDB88320U);
  }
  return ~sum;
}

}  // namespace

void write_png(const Path& path, const Image& image) {
  write_file(path, encode_png(image.size, 3, image.rgb));
}

// stb writes only 8 bits. But grey and alpha of 8 are laid out as grey of 16 is, so only the header
// needs to change.
void write_grey_png(const Path& path, Size size, const std::vector<std::uint16_t>& grey) {
  constexpr std::size_t kHeader = 12;  // places in the file
  constexpr std::size_t kDepth = 24;
  constexpr std::size_t kChecksum = 29;
  std::vector<std::uint8_t> halves;
  for (const std::uint16_t level : grey)
    halves.insert(halves.end(),
                  {static_cast<std::uint8_t>(level >> 8U), static_cast<std::uint8_t>(level)});
  std::string bytes = encode_png(size, 2, halves);
  bytes.replace(kDepth, 2, {16, 0});
  const std::uint32_t sum =
      png_checksum(std::string_view(bytes).substr(kHeader, kChecksum - kHeader));
  for (std::size_t k = 0; k < 4; ++k) bytes[kChecksum + k] = static_cast<char>(sum >> (24 - 8 * k));
  write_file(path, bytes);
}

}  // namespace spindrift
