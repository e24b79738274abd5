// The --report file. docs/command-line.md describes its fields.
#pragma once

#include "io/files.hpp"
#include "session/performance.hpp"

namespace spindrift {

// The process's largest resident size.
std::size_t peak_memory_bytes();

void write_report(const Path& path, const Performance& show, double solver_seconds, bool finished);

}  // namespace spindrift
