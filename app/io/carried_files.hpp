// Files that a take carries. They stay in memory, under names that read_file() knows, so playing a
// take writes nothing. A name includes a checksum, and so always stands for the same bytes.
#pragma once

#include <memory>

#include "io/files.hpp"

namespace spindrift {

using SharedBytes = std::shared_ptr<const std::string>;

// Gives its new name.
std::string carry_file(const Path& name, const SharedBytes& bytes);
// Null if no such file is carried.
SharedBytes carried_file(const Path& name);

std::uint32_t checksum_of(std::string_view bytes);  // CRC-32

}  // namespace spindrift
