#pragma once

#include <optional>

#include "io/files.hpp"
#include "io/image.hpp"

namespace spindrift {

// PNG or JPEG.
std::optional<Image> decode_picture(std::string_view bytes);
Image read_png(const Path& path);
void write_png(const Path& path, const Image& image);
void write_grey_png(const Path& path, Size size, const std::vector<std::uint16_t>& grey);

}  // namespace spindrift
