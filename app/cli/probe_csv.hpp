// The --probes file: time, then a column for each probe.
#pragma once

#include <fmt/core.h>

#include "io/files.hpp"
#include "session/sampler.hpp"

namespace spindrift {

class ProbeCsv {
 public:
  ProbeCsv(const Path& path, const std::vector<Probe>& probes) : file_(path) {
    std::string header = "t";
    for (const Probe& probe : probes) header += ',' + as_cell(probe.name);
    file_.write(header + '\n');
  }

  void add(const Sample& sample) {
    std::string row = fmt::format("{:.9g}", sample.time);
    for (const auto& [probe, value] : sample.probes) row += fmt::format(",{:.9g}", value);
    file_.write(row + '\n');
  }

  void commit() { file_.commit(); }

 private:
  static std::string as_cell(const std::string& text) {
    if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
  }

  AtomicFile file_;
};

}  // namespace spindrift
