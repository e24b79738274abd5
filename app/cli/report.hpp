// The --report file. docs/command-line.md describes its fields.
#pragma once

#include "io/files.hpp"
#include "session/session.hpp"

namespace spindrift {

void write_report(const Path& path, const Session& session, double solver_seconds, bool finished);

}  // namespace spindrift
