// Faces and heights with every bit, as a take carries them: little-endian numbers after a line that
// names the format. The readers of models and of heights take these too.
#pragma once

#include <optional>
#include <string>

#include "io/skin.hpp"
#include "solid/height_map.hpp"

namespace spindrift {

std::string pack_faces(const PaintedFaces& model);
std::string pack_heights(const HeightMap& map);

// Nothing if the bytes are of another format. They throw InputError.
std::optional<PaintedFaces> unpack_faces(std::string_view bytes);
std::optional<HeightMap> unpack_heights(std::string_view bytes);

}  // namespace spindrift
