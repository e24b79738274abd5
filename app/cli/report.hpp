// The --report file. docs/command-line.md describes its fields.
#pragma once

#include "adaptive/two_scale.hpp"
#include "io/files.hpp"

namespace spindrift {

void write_report(const Path& path, const TwoScale& water, double solver_seconds, bool finished);

}  // namespace spindrift
