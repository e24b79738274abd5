#include "session/logbook.hpp"

#include <algorithm>

#include "scene/probe_data.hpp"
#include "session/probe_csv.hpp"

namespace spindrift {

void extend(Curve& curve, Point point) {
  constexpr std::size_t kMostPoints = 16384;
  while (!curve.empty() && curve.back().x >= point.x) curve.pop_back();
  if (curve.size() == kMostPoints) curve.erase(curve.begin(), curve.begin() + kMostPoints / 2);
  curve.push_back(point);
}

void Logbook::follow(const Scene& scene) {
  std::map<std::string, Entry> kept;
  for (const Probe& probe : scene.probes) kept[probe.name] = std::move(entries_[probe.name]);
  entries_ = std::move(kept);
  for (const Probe& probe : scene.probes) {
    Entry& entry = entries_[probe.name];
    if (probe.theory.empty()) entry.theory.clear();
    if (entry.data == probe.data && entry.column == probe.column) continue;
    entry = {std::move(entry.readings), std::move(entry.theory), {}, probe.data, probe.column};
    entry.measured = measurements_for(probe, scene.carried);
  }
}

void Logbook::add(const Sample& sample) {
  for (const auto& [probe, value, side, theory] : sample.probes) {
    const auto entry = entries_.find(probe);
    if (entry == entries_.end()) continue;
    extend(entry->second.readings.at(side), {sample.time, value});
    if (theory) extend(entry->second.theory, {sample.time, *theory});
  }
}

void Logbook::clear_readings() {
  for (auto& [name, entry] : entries_) {
    entry.readings = {};
    entry.theory.clear();
  }
}

Chart Logbook::chart(const Probe& probe, const Scene& scene, double until) const {
  const Entry& entry = of(probe);
  const auto so_far = [&](const Curve& curve) {
    return std::span(curve.begin(), std::partition_point(curve.begin(), curve.end(),
                                                         [&](Point p) { return p.x <= until; }));
  };
  return {
      probe.title.empty() ? probe.name : probe.title,
      unit_of(probe.kind),
      {{so_far(entry.readings[0]), Ink::accent, entry.readings[1].empty() ? "simulated" : "left"},
       {so_far(entry.readings[1]), Ink::fresh, "right"},
       {so_far(entry.theory), Ink::theory, "theory"},
       {entry.measured, Ink::second, "measured"}},
      scene.plots.seconds};
}

std::vector<Chart> Logbook::charts(const Scene& scene, double until) const {
  std::vector<Chart> all;
  for (const Probe& probe : scene.probes) {
    if (probe.is_plotted && entries_.contains(probe.name))
      all.push_back(chart(probe, scene, until));
  }
  return all;
}

void Logbook::write_csv(const Path& path, const Scene& scene) const {
  std::map<double, Sample> rows;
  std::vector<std::string> headings;
  for (const Probe& probe : scene.probes) {
    const Entry& entry = of(probe);
    for (std::size_t side = 0; side < entry.readings.size(); ++side) {
      if (side == 0 || !entry.readings.at(side).empty())
        headings.push_back(Reading{probe.name, 0, side}.heading());
      for (const auto [time, value] : entry.readings.at(side))
        rows[time].probes.push_back({probe.name, value, side});
    }
    if (!entry.theory.empty()) headings.push_back(Reading::theory_heading(probe.name));
    for (const auto [time, value] : entry.theory)
      rows[time].probes.push_back({headings.back(), value});
  }
  ProbeCsv file(path, headings);
  for (auto& [time, sample] : rows) {
    sample.time = time;
    file.add(sample);
  }
  file.commit();
}

}  // namespace spindrift
