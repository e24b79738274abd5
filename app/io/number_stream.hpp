// The numbers in a file's body, which is text or bytes.
#pragma once

#include <string_view>

namespace spindrift {

struct NumberType {
  enum Kind { natural, whole, real };

  Kind kind;
  std::size_t size;  // bytes

  // As PLY or VTK names it, in any case: "uchar", "unsigned_short", "Float32". Throws InputError.
  static NumberType called(std::string_view name);
};

// Takes them off the front. Both throw InputError.
struct NumberStream {
  std::string_view rest;
  bool is_text, is_big_endian;

  double take(NumberType type);
  void skip(NumberType type, std::size_t count);
};

}  // namespace spindrift
