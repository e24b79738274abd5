// The triangles of a glTF file. Assimp takes quantised positions for floats, and leaves the escapes
// in a URI, so this format is read with tinygltf.
#pragma once

#include "io/mesh_file.hpp"

namespace spindrift {

// Of the file's own scene. Its buffers are looked for beside `path`. Throws an InputError that does
// not name the file.
PaintedFaces gltf_faces(const Path& path, std::string_view bytes);

}  // namespace spindrift
