// What the probes have lately read, beside their theories and measurements.
#pragma once

#include <map>

#include "scene/chart.hpp"
#include "session/sampler.hpp"

namespace spindrift {

// Adds a point. A curve that has been rewound loses its future, and one that is full its older
// half.
void extend(Curve& curve, Point point);

class Logbook {
 public:
  struct Entry {
    std::array<Curve, 2> readings;  // by side
    Curve theory, measured;
    std::string data, column;  // where `measured` is from
  };

  // Forgets the probes that are gone, and reads the files that are new. Throws InputError.
  void follow(const Scene& scene);
  void add(const Sample& sample);
  // For a scene that starts again.
  void clear_readings();

  // It must be one of those that it follows.
  const Entry& of(const Probe& probe) const { return entries_.at(probe.name); }
  // Up to a time. They are good until it next changes.
  Chart chart(const Probe& probe, const Scene& scene, double until = kForever) const;
  std::vector<Chart> charts(const Scene& scene, double until = kForever) const;  // those plotted
  // All that it holds of the scene's probes, as --probes would have written it.
  void write_csv(const Path& path, const Scene& scene) const;

 private:
  std::map<std::string, Entry> entries_;
};

}  // namespace spindrift
