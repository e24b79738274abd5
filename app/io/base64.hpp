// Bytes as text, by RFC 4648.
#pragma once

#include <string>
#include <string_view>

namespace spindrift {

std::string base64(std::string_view bytes);
// It passes over blanks, and goes on after padding, as VTK's files need.
std::string from_base64(std::string_view text);

}  // namespace spindrift
