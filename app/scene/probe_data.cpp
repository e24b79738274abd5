#include "scene/probe_data.hpp"

namespace spindrift {

Curve measurements_for(const Probe& probe) {
  if (probe.data.empty()) return {};
  const MeasurementTable table{Path(probe.data)};
  const std::size_t time = table.time_column();
  if (probe.column.empty() && table.width() == 2) return table.curve(time, 1 - time);
  return table.curve(time, table.column(probe.column.empty() ? probe.name : probe.column));
}

std::string_view unit_of(ProbeKind kind) {
  return kind == ProbeKind::pressure ? "Pa" : "m";
}

}  // namespace spindrift
