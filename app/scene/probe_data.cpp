#include "scene/probe_data.hpp"

namespace spindrift {
namespace {

struct Quantity {
  Dimension dimension;
  std::string_view unit;
};

Quantity quantity_of(ProbeKind kind) {
  switch (kind) {
    case ProbeKind::pressure:
      return {Dimension::pressure, "Pa"};
    case ProbeKind::force:
      return {Dimension::force, "N"};
    case ProbeKind::torque:
      return {Dimension::torque, "N m"};
    case ProbeKind::velocity:
      return {Dimension::speed, "m/s"};
    case ProbeKind::discharge:
      return {Dimension::discharge, "m³/s"};
    default:
      return {Dimension::length, "m"};
  }
}

}  // namespace

Curve measurements_for(const Probe& probe, const CarriedFiles& files) {
  if (probe.data.empty()) return {};
  const MeasurementTable table(probe.data, files.read(probe.data, MeasurementTable::kMostBytes));
  const std::size_t time = table.time_column();
  const std::size_t values = probe.column.empty() && table.width() == 2
                                 ? 1 - time
                                 : table.column(probe.column.empty() ? probe.name : probe.column);
  return table.curve(time, values, {}, quantity_of(probe.kind).dimension);
}

std::string_view unit_of(ProbeKind kind) {
  return quantity_of(kind).unit;
}

}  // namespace spindrift
