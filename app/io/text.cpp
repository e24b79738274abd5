#include "io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace spindrift {
namespace {

std::string with_plain_line_ends(std::string text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

// Levenshtein's distance, blind to case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replace = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

constexpr std::size_t kLongestExcerpt = 60;

}  // namespace

// ICU counts in 32 bits, so it is given a large file in pieces.
std::string decode_text(std::string_view bytes) {
  constexpr std::size_t kPiece = 1 << 16;
  UErrorCode status = U_ZERO_ERROR;
  int mark = 0;
  const char* const marked = ucnv_detectUnicodeSignature(
      bytes.data(), static_cast<int>(std::min(bytes.size(), kPiece)), &mark, &status);
  bytes.remove_prefix(static_cast<std::size_t>(mark));
  const icu::LocalUConverterPointer from(ucnv_open(marked != nullptr ? marked : "UTF-8", &status));
  const icu::LocalUConverterPointer to(ucnv_open("UTF-8", &status));
  std::array<UChar, 1024> pivot{};
  UChar* pivot_read = pivot.data();
  UChar* pivot_written = pivot.data();
  std::string text;
  for (std::string piece(3 * std::min(bytes.size(), kPiece) + 16, '\0'); !bytes.empty();) {
    const char* in = bytes.data();
    char* out = piece.data();
    bytes.remove_prefix(std::min(bytes.size(), kPiece));
    ucnv_convertEx(to.getAlias(), from.getAlias(), &out, out + piece.size(), &in, bytes.data(),
                   pivot.data(), &pivot_read, &pivot_written, pivot.data() + pivot.size(), 0,
                   static_cast<UBool>(bytes.empty()), &status);
    text.append(piece.data(), out);
  }
  return with_plain_line_ends(std::move(text));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(letter & 0xFF));
  return lower;
}

std::string one_line(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; }, '?');
  return line;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min(text.size(), kLongestExcerpt);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  const std::string shown = one_line(text.substr(0, length));
  return length < text.size() ? shown + "..." : shown;
}

std::string suggest(std::string_view word, std::span<const std::string> known) {
  word = word.substr(0, kLongestExcerpt);
  const auto nearest =
      std::min_element(known.begin(), known.end(), [&](const std::string& a, const std::string& b) {
        return edit_distance(word, a) < edit_distance(word, b);
      });
  if (nearest == known.end()) return "";
  if (2 * edit_distance(word, *nearest) <= std::max(word.size(), nearest->size()) + 1) {
    return fmt::format("; did you mean \"{}\"?", *nearest);
  }
  return fmt::format("; the choices are {}", fmt::join(known, ", "));
}

}  // namespace spindrift
