// Files that are built into the program (see cmake/embed.cmake), so that it runs from anywhere.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace spindrift {

struct EmbeddedFile {
  std::string_view name;  // without its folder
  std::string_view bytes;
};

std::span<const EmbeddedFile> embedded_scenes();
std::span<const EmbeddedFile> embedded_playlists();
std::span<const EmbeddedFile> embedded_shaders();
std::span<const EmbeddedFile> embedded_thumbnails();
std::span<const EmbeddedFile> embedded_licences();
std::span<const EmbeddedFile> embedded_fonts();  // regular, then semibold

inline std::optional<std::string_view> find_embedded(std::span<const EmbeddedFile> files,
                                                     std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) return file.bytes;
  }
  return std::nullopt;
}

}  // namespace spindrift
