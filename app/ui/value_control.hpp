// The control that suits a parameter's kind of value.
#pragma once

#include "ui/interface.hpp"

namespace spindrift {

// Says whether it changed the value.
bool value_control(Interface& interface, const Scene& scene, const Parameter& parameter,
                   Value& value, float width);

}  // namespace spindrift
