// What a tank's sides do, besides holding the water. docs/flume.md has the methods.
#pragma once

#include <algorithm>
#include <vector>

#include "base/materials.hpp"
#include "solid/tank_sides.hpp"

namespace spindrift {

// Water comes in under a gate.
struct Inflow {
  Side side = Side::low_x;
  double speed = 0.3;    // m/s
  double discharge = 0;  // m^3/s; any but 0 decides the speed
  double depth = 0;      // m: of the gate's lip; with 0, that which an outlet holds, if any does
  Composition composition{};
};

struct Outlet {
  Side side = Side::high_x;
  double depth = 0;  // m, to hold; with 0 the water falls out
};

enum class WaveKind { regular, solitary };

struct WaveMaker {
  Side side = Side::low_x;
  WaveKind kind = WaveKind::regular;
  double height = 0.04;  // m
  double period = 1;     // s, of regular waves
};

// A stretch before a side, in which waves die away.
struct Absorber {
  Side side = Side::high_x;
  double length = 1;  // m
};

// A side has at most one inlet, outlet or wave maker. Only an upright one has a wave maker or an
// absorber, or holds a depth.
struct FlumeSettings {
  std::vector<Inflow> inlets{};
  std::vector<Outlet> outlets{};
  std::vector<WaveMaker> wave_makers{};
  std::vector<Absorber> absorbers{};

  bool moves(Side side) const {
    const auto has = [&](const auto& list) {
      return std::any_of(list.begin(), list.end(),
                         [&](const auto& one) { return one.side == side; });
    };
    return has(inlets) || has(outlets) || has(wave_makers);
  }
  bool is_empty() const {
    return inlets.empty() && outlets.empty() && wave_makers.empty() && absorbers.empty();
  }
};

}  // namespace spindrift
