// The units that tables state, in a heading or beside a number.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace spindrift {

enum class Dimension { time, length, speed, pressure, force, torque, volume, discharge, other };
// As in "a length".
std::string_view name_of(Dimension dimension);

struct Unit {
  Dimension dimension;
  double in_si;  // what one of it is
};

// By symbol or name, with or without brackets. Nothing for any other text.
std::optional<Unit> unit_called(std::string_view text);

// "Time (ms)", "time_ms" and "time/ms" are all the same heading.
struct Heading {
  explicit Heading(std::string_view text);

  std::string name;  // in lower case
  std::optional<Unit> unit;
};

// Whether a heading's name is a word for time.
bool means_time(std::string_view name);

// A cell such as "0,4" or "40 cm".
struct Amount {
  double number;
  std::optional<Unit> unit;
};
std::optional<Amount> amount_in(const std::string& cell);

}  // namespace spindrift
