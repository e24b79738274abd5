// Curves against time, as they are to be plotted.
#pragma once

#include <span>

#include "io/measurements.hpp"

namespace spindrift {

// What a curve stands for, which decides how it is drawn.
enum class Ink { accent, fresh, second, alert, muted, theory };

struct Trace {
  std::span<const Point> points;
  Ink ink = Ink::accent;
  std::string_view name{};  // for the key, if it needs one
};

struct Chart {
  std::string title;
  std::string_view unit;
  // The first is the live one. It is drawn in front, and its last value is shown by the title.
  std::vector<Trace> traces;
  double seconds = 0;  // of the past that are shown; 0 for all
};

}  // namespace spindrift
