// A chart among the panels, with its values under the cursor.
#pragma once

#include "scene/chart.hpp"
#include "ui/gui.hpp"

namespace spindrift::widgets {

// Says whether it was clicked.
bool plot(const Chart& chart, ImVec2 size);

}  // namespace spindrift::widgets
