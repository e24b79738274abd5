#pragma once

#include "io/json_document.hpp"

namespace spindrift {

// A JSON Schema for scene files, from the parameter table. Editors use it to check and complete
// them.
Json scene_schema();

}  // namespace spindrift
