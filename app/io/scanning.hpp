// Taking a file's bytes apart.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string_view>

#include "io/input_error.hpp"

namespace spindrift {

constexpr std::size_t kMostShrinking = 1032;  // that deflate can do

[[noreturn]] inline void refuse_as_cut_short() {
  throw InputError("is cut short");
}

// Takes it off the front.
inline std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

inline std::string_view take_word(std::string_view& line) {
  const auto is_blank = [](char letter) {
    return letter == ' ' || letter == '\t' || letter == '\r';
  };
  const auto* const begin = std::find_if_not(line.begin(), line.end(), is_blank);
  const auto* const end = std::find_if(begin, line.end(), is_blank);
  line = {end, line.end()};
  return {begin, end};
}

inline std::size_t count_words(std::string_view line) {
  std::size_t count = 0;
  while (!take_word(line).empty()) ++count;
  return count;
}

// Whether it is one of the words in a line.
inline bool is_among(std::string_view word, std::string_view line) {
  while (!line.empty()) {
    if (take_word(line) == word) return true;
  }
  return false;
}

template <class Number>
std::optional<Number> number_in(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
  return error == std::errc() && end == word.end() ? std::optional(number) : std::nullopt;
}

inline std::size_t whole_number_at(std::string_view bytes, std::size_t at, std::size_t size = 4,
                                   bool is_big_endian = false) {
  if (at + size > bytes.size()) refuse_as_cut_short();
  std::size_t number = 0;
  for (std::size_t k = 0; k < size; ++k)
    number =
        number << 8U | static_cast<unsigned char>(bytes[at + (is_big_endian ? k : size - 1 - k)]);
  return number;
}

}  // namespace spindrift
