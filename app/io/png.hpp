#pragma once

#include "io/files.hpp"
#include "io/image.hpp"

namespace spindrift {

void write_png(const Path& path, const Image& image);
void write_grey_png(const Path& path, Size size, const std::vector<std::uint16_t>& grey);

}  // namespace spindrift
