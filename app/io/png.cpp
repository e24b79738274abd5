#include "io/png.hpp"

#include <stb_image.h>
#include <stb_image_write.h>

#include "io/carried_files.hpp"
#include "io/input_error.hpp"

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

}  // namespace

void write_png(const Path& path, const Image& image) {
  write_file(path, encode_png(image.size, 3, image.rgb));
}

std::optional<Image> decode_picture(std::string_view bytes) {
  Size size;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                            static_cast<int>(bytes.size()), &size.width, &size.height, nullptr, 3),
      stbi_image_free);
  if (!pixels) return std::nullopt;
  return Image{size, {pixels.get(), pixels.get() + 3 * size.pixels()}};
}

Image read_png(const Path& path) {
  if (std::optional<Image> image = decode_picture(read_file(path, 1U << 30U)))
    return std::move(*image);
  throw InputError(path.string() + ": is not a whole picture");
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
      checksum_of(std::string_view(bytes).substr(kHeader, kChecksum - kHeader));
  for (std::size_t k = 0; k < 4; ++k) bytes[kChecksum + k] = static_cast<char>(sum >> (24 - 8 * k));
  write_file(path, bytes);
}

}  // namespace spindrift
