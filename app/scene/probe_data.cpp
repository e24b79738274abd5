#include "scene/probe_data.hpp"

namespace spindrift {

Curve measurements_for(const Probe& probe, const CarriedFiles& files) {
  if (probe.data.empty()) return {};
  const MeasurementTable table(probe.data, files.read(probe.data, MeasurementTable::kMostBytes));
  const std::size_t time = table.time_column();
  const std::size_t values = probe.column.empty() && table.width() == 2
                                 ? 1 - time
                                 : table.column(probe.column.empty() ? probe.name : probe.column);
  return table.curve(time, values, {},
                     probe.kind == ProbeKind::pressure ? Dimension::pressure : Dimension::length);
}

std::string_view unit_of(ProbeKind kind) {
  return kind == ProbeKind::pressure ? "Pa" : "m";
}

}  // namespace spindrift
