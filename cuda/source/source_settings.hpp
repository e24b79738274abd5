// What adds water, takes it away, or drives it from afar. Positions are in metres.
#pragma once

#include <glm/vec3.hpp>
#include <limits>
#include <optional>
#include <vector>

#include "source/flume_settings.hpp"

namespace spindrift {

class Archive;

// A disc that water comes out of.
struct Nozzle {
  glm::dvec3 position{0};
  glm::dvec3 direction{0, -1, 0};
  double radius = 0.05;
  double speed = 2;            // m/s
  double start = 0, stop = 0;  // s; with 0 it never stops
  Composition composition{};

  bool runs_at(double time) const {
    return speed > 0 && time >= start && (stop == 0 || time < stop);
  }
};

// A ball in which water vanishes.
struct Drain {
  glm::dvec3 position{0};
  double radius = 0.1;

  bool operator==(const Drain&) const = default;
};

// A ball in which the water takes up a substance.
struct Dye {
  glm::dvec3 position{0};
  double radius = 0.1;
  Index substance = 0;
  double rate = 12;  // 1/s
};

enum class FieldKind { wind, vortex };

// It draws water towards a velocity, so no water is driven faster than that.
struct ForceField {
  FieldKind kind = FieldKind::wind;
  glm::dvec3 position{0};
  glm::dvec3 direction{1, 0, 0};  // of the wind, or of the vortex's axis
  double radius = 1;
  double speed = 3;  // m/s
  double grip = 2;   // 1/s
};

struct SourceSettings {
  std::vector<Nozzle> nozzles{};
  std::vector<Drain> drains{};
  std::vector<ForceField> fields{};
  std::size_t budget = 1'000'000;  // particles, at which the nozzles pause
  // m, against gravity: water that falls below this is removed.
  double lowest = -std::numeric_limits<double>::infinity();
  std::optional<Dye> dye{};
  FlumeSettings flume{};  // needs a container

  void transfer(Archive& archive);
};

}  // namespace spindrift
