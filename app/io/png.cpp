#include "io/png.hpp"

#include <stb_image_write.h>

namespace spindrift {

void write_png(const Path& path, const Image& image) {
  std::string bytes;
  const auto append = [](void* context, void* data, int size) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data),
                                               static_cast<std::size_t>(size));
  };
  const auto [width, height] = image.size;
  if (stbi_write_png_to_func(append, &bytes, width, height, 3, image.rgb.data(), 3 * width) == 0) {
    throw std::bad_alloc();
  }
  write_file(path, bytes);
}

}  // namespace spindrift
