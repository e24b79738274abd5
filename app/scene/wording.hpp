// Names, parameters and values as people read them.
#pragma once

#include "scene/parameter.hpp"

namespace spindrift {

// "dam_break" becomes "Dam break", and "dfsph" "DFSPH".
std::string as_title(std::string name);
// Its own, or with none, one made of its key.
std::string label_of(const Parameter& parameter);
// To four figures, with its unit.
std::string with_unit(double number, std::string_view unit);
// As in "Viscosity 0.007 m²/s", or "Topology off".
std::string in_words(const Parameter& parameter);

}  // namespace spindrift
