// Reductions that measure the water at a place.
#pragma once

#include "base/facing.hpp"
#include "base/materials.hpp"
#include "base/share.hpp"
#include "particles/particle_kernels.hpp"
#include "probe/flow_fit.hpp"

namespace spindrift {

// The particles around a line.
struct WeighColumn {
  struct Value {
    float weights = 0;
  };

  Share share;
  In<Float4> position;
  Vec3f at, up;
  float radius;

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = position[i].xyz - at;
    return {share(i) * bump(offset - dot(offset, up) * up, radius)};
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

// The flow around a point.
struct FitFlow {
  using Value = FlowFit;

  Share share;
  In<Float4> position, velocity;
  Period period;
  Vec3f at;
  float per_spacing;  // 1/m: of the fit
  float volume;       // of a particle, in the same spacing

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = per_spacing * period.shortest(position[i].xyz - at);
    Value own;
    if (dot(offset, offset) < square(FlowFit::kRadius))
      own.add(offset, volume * share(i), {velocity[i].xyz, 0});
    return own;
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) { return a + b; }
};

// The speeds through a plane, of the particles in a slab about it. Their weight falls evenly to
// nothing, so that it does not jump as layers pass.
struct WeighCrossing {
  using Value = WeighColumn::Value;

  Share share;
  Rewind particles;
  Vec3f at, normal;
  float speed;  // m/s: the plane's own
  float reach;  // m

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const float distance = dot(particles.period.shortest(particles.position[i].xyz - at), normal);
    return {share(i) * positive_part(1 - abs(distance) / reach) *
            (dot(particles.carried(i), normal) - speed)};
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) {
    return WeighColumn::combine(a, b);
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
