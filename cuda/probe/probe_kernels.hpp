// Reductions that measure the water at a place.
#pragma once

#include "base/facing.hpp"
#include "base/materials.hpp"
#include "base/share.hpp"

namespace spindrift {

// A smooth bump over a disc or a ball: 1 at the centre and 0 from the radius on. Its mean over the
// disc is 1/3.
SPINDRIFT_KERNEL float bump(Vec3f offset, float radius) {
  return square(positive_part(1 - dot(offset, offset) / square(radius)));
}

// The particles around a vertical line.
struct WeighColumn {
  struct Value {
    float weights = 0;
  };

  Share share;
  In<Float4> position;
  Vec3f at;
  float radius;

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = position[i].xyz - at;
    return {share(i) * bump({offset.x, 0, offset.z}, radius)};
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) {
    return {a.weights + b.weights};
  }
};

// The pressures around a point, of the water on its own side of the nearest wall.
struct WeighPressure {
  struct Value {
    float pressure = 0;  // Pa
    float head = 0;      // Pa: what the water's weight adds from there to the point
    float weights = 0;
  };

  Share share;
  In<Float4> position;
  In<float> pressure;
  Vec3f at;
  float radius;
  Vec3f wall_normal;           // zero with no wall
  float wall_distance;         // m
  Vec3f hydrostatic_gradient;  // Pa/m, in the first fluid
  Materials materials{};

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = at - position[i].xyz;
    if (dot(offset, wall_normal) > wall_distance) return {};
    // The first layer's pressure is a little high and the second's low, so both count alike.
    const float aside = positive_part(0.4F * radius - wall_distance);
    const float weight = share(i) * bump(offset + aside * wall_normal, radius);
    return {weight * pressure[i],
            weight * materials.of(i).mass_ratio * dot(hydrostatic_gradient, offset), weight};
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) {
    return {a.pressure + b.pressure, a.head + b.head, a.weights + b.weights};
  }
};

struct Furthest {
  float x = -kHuge;
};

// Leaves out spray: particles with fewer neighbours than the edge of a single layer has.
struct FindFront {
  using Value = Furthest;
  In<Float4> position;
  NeighbourCounts neighbours;
  Share share{};

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    return neighbours(i) < 6 || share(i) < 0.5F ? Value{} : Value{position[i].xyz.x};
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) { return {max(a.x, b.x)}; }
};

}  // namespace spindrift
