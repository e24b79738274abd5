#include "io/base64.hpp"

#include <array>

namespace spindrift {
namespace {

constexpr std::string_view kBase64Digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string base64(std::string_view bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  const auto byte = [&](std::size_t at) {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U;
  };
  char* digit = text.data();
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const unsigned bits = byte(at) << 16U | byte(at + 1) << 8U | byte(at + 2);
    for (const unsigned shift : {18U, 12U, 6U, 0U}) *digit++ = kBase64Digits[bits >> shift & 63U];
  }
  const std::size_t padding = (3 - bytes.size() % 3) % 3;
  return std::move(text.replace(text.size() - padding, padding, padding, '='));
}

std::string from_base64(std::string_view text) {
  std::array<std::size_t, 256> values{};
  for (std::size_t k = 0; k < values.size(); ++k)
    values[k] = kBase64Digits.find(static_cast<char>(k));
  std::string bytes;
  std::size_t bits = 0;
  unsigned count = 0;
  for (const char digit : text) {
    if (digit == '=') count = 0;
    const std::size_t value = values[static_cast<unsigned char>(digit)];
    if (value == std::string_view::npos) continue;
    bits = bits << 6U | value;
    count += 6;
    if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

}  // namespace spindrift
