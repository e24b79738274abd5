// A tank's six sides, which a flume moves one by one.
#pragma once

#include <array>

#include "base/pose.hpp"
#include "solid/shape.hpp"

namespace spindrift {

// On the tank's own axes.
enum class Side { low_x, high_x, low_y, high_y, low_z, high_z };
constexpr std::array kSides{Side::low_x,  Side::high_x, Side::low_y,
                            Side::high_y, Side::low_z,  Side::high_z};

constexpr int axis_of(Side side) {
  return static_cast<int>(side) / 2;
}
constexpr bool is_low(Side side) {
  return static_cast<int>(side) % 2 == 0;
}

template <class T>
struct BySide {
  std::array<T, kSides.size()> all{};

  T& operator[](Side side) { return all.at(static_cast<std::size_t>(side)); }
  const T& operator[](Side side) const { return all.at(static_cast<std::size_t>(side)); }
};

// One side, as seen from the water: its middle, and x inwards, y up it and z across it. `half` is
// the tank's, on those axes. The floor and the lid have the tank's x for their y.
Pose frame_of(Side side, const Pose& tank);

// Of a side that has moved in by so many metres: its normal, and the origin's distance before it.
Float4 plane_of(Side side, const Pose& tank, double inset);

// The tank with each side moved in by so many metres.
Pose narrowed(const Pose& tank, const BySide<double>& insets);

// Where the sides are over one step, in metres in from their places.
struct SideShifts {
  BySide<double> start, end;
  BySide<double> shown;  // where the water is to be seen to end
};

// The view of a tank whose sides move from one set of insets to another in `dt` seconds.
SolidView with_sides_moved(SolidView tank, const BySide<double>& start, const BySide<double>& end,
                           double dt);

}  // namespace spindrift
