#include "io/number_stream.hpp"

#include <fmt/core.h>

#include <bit>
#include <cstdint>

#include "io/scanning.hpp"
#include "io/text.hpp"

namespace spindrift {

NumberType NumberType::called(std::string_view name) {
  const std::string lower = lower_case(name);
  std::string_view bare = lower;
  if (is_among(bare, "float float32")) return {real, 4};
  if (is_among(bare, "double float64")) return {real, 8};
  if (bare.starts_with("vtktype")) bare.remove_prefix(7);
  const Kind kind = bare.starts_with('u') ? natural : whole;
  if (kind == natural) bare.remove_prefix(bare.starts_with("unsigned_") ? 9 : 1);
  if (is_among(bare, "char signed_char int8")) return {kind, 1};
  if (is_among(bare, "short int16")) return {kind, 2};
  if (is_among(bare, "int int32 vtkidtype")) return {kind, 4};
  if (is_among(bare, "long int64")) return {kind, 8};
  throw InputError(fmt::format("has numbers of the unknown type \"{}\"", excerpt(name)));
}

double NumberStream::take(NumberType type) {
  if (is_text) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n"));
    if (word.empty()) refuse_as_cut_short();
    rest.remove_prefix(word.size());
    if (const std::optional<double> number = number_in<double>(word)) return *number;
    throw InputError(fmt::format("has \"{}\" where a number must be", excerpt(word)));
  }
  const std::uint64_t bits = whole_number_at(rest, 0, type.size, is_big_endian);
  rest.remove_prefix(type.size);
  if (type.kind == NumberType::natural) return static_cast<double>(bits);
  if (type.kind == NumberType::whole) {
    const std::size_t unused = 64 - 8 * type.size;  // bits, which the sign is spread over
    return static_cast<double>(std::bit_cast<std::int64_t>(bits << unused) >> unused);
  }
  return type.size == 8 ? std::bit_cast<double>(bits)
                        : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
}

void NumberStream::skip(NumberType type, std::size_t count) {
  if (count > rest.size() / (is_text ? 1 : type.size)) refuse_as_cut_short();
  if (!is_text) return rest.remove_prefix(count * type.size);
  while (count-- > 0) take(type);
}

}  // namespace spindrift
