// Curves against time, with a grid, and their values under the cursor.
#pragma once

#include "io/measurements.hpp"
#include "ui/gui.hpp"

namespace spindrift::widgets {

struct Trace {
  const Curve& curve;
  ImU32 colour;
  std::string_view name{};  // for the legend, if it needs one
};

// The first trace is the live one. It is drawn in front, and its last value is shown by the title.
// Says whether the plot was clicked.
bool plot(const std::string& title, std::string_view unit, std::initializer_list<Trace> traces,
          ImVec2 size);

}  // namespace spindrift::widgets
