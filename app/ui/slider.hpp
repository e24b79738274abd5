// A slider that fills from the left, so that nothing covers its number.
#pragma once

#include "scene/parameter.hpp"

namespace spindrift::widgets {

struct SliderScale {
  Range range;
  bool is_logarithmic = false;
  bool is_whole = false;
  std::string_view unit{};
};

// A drag gives round numbers within the range. A double click, or one with Ctrl, lets any number be
// typed. Says whether it changed.
bool slider(const char* id, double& number, const SliderScale& scale, float width);

}  // namespace spindrift::widgets
