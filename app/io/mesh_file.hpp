// Models, through Assimp.
#pragma once

#include "io/carried_files.hpp"
#include "io/skin.hpp"

namespace spindrift {

constexpr std::size_t kMostTriangles = 10'000'000;
constexpr std::size_t kMostMeshBytes = std::size_t{2000} << 20U;

// By its ending.
bool is_mesh_file(const Path& path);

// Every triangle of every instance, in metres with y up where the file states its unit and axis.
// Throws InputError.
PaintedFaces read_model(const Path& path, const CarriedFiles& files = {});

}  // namespace spindrift
