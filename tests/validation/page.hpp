// The results of the validation cases, and the page that shows them.
#pragma once

#include <optional>

#include "io/measurements.hpp"

namespace spindrift::validation {

struct Limit {
  double least, most;

  Limit(double low, double high) : least(low), most(high) {}
  Limit(double size) : least(-size), most(size) {}  // NOLINT(*-explicit-*): a number is a limit
};

struct Figure {
  std::string name;  // with its unit
  double value;
  std::optional<Limit> limit{};  // none for a figure that is only reported
  bool binds_all = false;        // solvers, and not DFSPH alone

  bool is_met() const { return !limit || (value >= limit->least && value <= limit->most); }
};

struct Plot {
  std::string title, x_label;
  Curve simulated;
  Curve reference{};  // measured, or from theory
};

struct Result {
  std::vector<Figure> figures;
  std::vector<Plot> plots;
};

// One case, for each solver that ran it. With none it was skipped.
struct Section {
  std::string title, method;
  std::vector<std::pair<std::string, Result>> solvers;
};

std::string to_html(const std::vector<Section>& sections);
std::string to_markdown(const Section& section);

}  // namespace spindrift::validation
