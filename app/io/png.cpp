#include "io/png.hpp"

#include <png.h>
#include <stb_image.h>

#include <memory>

#include "io/input_error.hpp"

namespace spindrift {
namespace {

// `format` is one of libpng's.
void write_pixels(const Path& path, Size size, png_uint_32 format, const void* pixels) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(size.width);
  image.height = static_cast<png_uint_32>(size.height);
  image.format = format;
  png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(length, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &length, 0, pixels, 0, nullptr) == 0)
    throw std::runtime_error(path.string() + ": cannot be written: " + image.message);
  bytes.resize(length);
  write_file(path, bytes);
}

}  // namespace

void write_png(const Path& path, const Image& image) {
  if (image.alpha.empty()) return write_pixels(path, image.size, PNG_FORMAT_RGB, image.rgb.data());
  std::vector<std::uint8_t> rgba;
  rgba.reserve(4 * image.alpha.size());
  for (auto colour = image.rgb.begin(); const std::uint8_t alpha : image.alpha) {
    for (int k = 0; k < 3; ++k)
      rgba.push_back(static_cast<std::uint8_t>(
          std::min((255 * *colour++ + alpha / 2) / std::max<int>(alpha, 1), 255)));
    rgba.push_back(alpha);
  }
  write_pixels(path, image.size, PNG_FORMAT_RGBA, rgba.data());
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

void write_grey_png(const Path& path, Size size, const std::vector<std::uint16_t>& grey) {
  write_pixels(path, size, PNG_FORMAT_LINEAR_Y, grey.data());
}

}  // namespace spindrift
