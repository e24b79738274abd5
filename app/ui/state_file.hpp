// --state-file: what the window shows and where, for scripts that drive it. docs/window.md lists
// the fields.
#pragma once

#include "ui/interface.hpp"

namespace spindrift {

std::string describe_state(Interface& interface, const glm::dvec2& picture,
                           std::optional<std::size_t> highlighted);

}  // namespace spindrift
