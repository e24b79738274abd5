// Text as people save and type it.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace spindrift {

// UTF-8 with "\n" line ends. The bytes are UTF-8, unless a byte-order mark says otherwise. What
// cannot be decoded becomes U+FFFD.
std::string decode_text(std::string_view bytes);

// Of ASCII letters alone.
std::string lower_case(std::string_view text);

// With a question mark for each control character.
std::string one_line(std::string_view text);

// Short enough for a message, with no control characters.
std::string excerpt(std::string_view text);

// `; did you mean "x"?` for the known word nearest to a misspelt one, or if none is near, the list.
std::string suggest(std::string_view word, std::span<const std::string> known);

}  // namespace spindrift
