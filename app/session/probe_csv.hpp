// The --probes file: time, then a column for each probe and each theory.
#pragma once

#include <fmt/core.h>

#include "io/files.hpp"
#include "io/spreadsheet.hpp"
#include "session/sampler.hpp"

namespace spindrift {

class ProbeCsv {
 public:
  ProbeCsv(const Path& path, const std::vector<std::string>& names) : file_(path), names_(names) {
    std::string header = "t";
    for (const std::string& name : names) header += ',' + as_cell(name);
    file_.write(header + '\n');
  }

  void add(const Sample& sample) {
    std::string row = fmt::format("{:.9g}", sample.time);
    for (const std::string& name : names_) {  // of which some may not exist at this time
      row += ',';
      std::optional<double> cell;
      for (const Reading& reading : sample.probes) {
        if (reading.heading() == name) cell = reading.value;
        if (reading.theory && Reading::theory_heading(reading.probe) == name) cell = reading.theory;
      }
      if (cell) row += fmt::format("{:.9g}", *cell);
    }
    file_.write(row + '\n');
  }

  void commit() { file_.commit(); }

 private:
  // A plain word stays bare, for scripts that split the line at its commas.
  static std::string as_cell(const std::string& text) {
    const bool is_plain =
        std::isalpha(text[0] & 0xFF) != 0 && text.find_first_of(",;\"\t\r\n") == std::string::npos;
    return is_plain ? text : text_cell(text);
  }

  AtomicFile file_;
  std::vector<std::string> names_;
};

}  // namespace spindrift
