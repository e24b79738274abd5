#pragma once

#include "io/files.hpp"
#include "io/image.hpp"

namespace spindrift {

void write_png(const Path& path, const Image& image);

}  // namespace spindrift
