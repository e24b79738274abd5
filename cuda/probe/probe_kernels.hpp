// Reductions that measure the water at a place.
#pragma once

#include "adaptive/region.hpp"
#include "mixture/materials.hpp"

namespace spindrift {

// A smooth bump over a disc or a ball: 1 at the centre and 0 from the radius on. Its mean over the
// disc is 1/3.
SPINDRIFT_KERNEL float bump(Vec3f offset, float radius) {
  return square(positive_part(1 - dot(offset, offset) / square(radius)));
}

struct WeightedSum {
  float sum = 0, weights = 0;
};

struct SumsWeights {
  using Value = WeightedSum;
  Share share;

  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) {
    return {a.sum + b.sum, a.weights + b.weights};
  }
};

// The particles around a vertical line.
struct WeighColumn : SumsWeights {
  In<Float4> position;
  Vec3f at;
  float radius;

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = position[i].xyz - at;
    return {0, share(i) * bump({offset.x, 0, offset.z}, radius)};
  }
};

// The pressures around a point, each carried there through the water's own weight.
struct WeighPressure : SumsWeights {
  In<Float4> position;
  In<float> pressure;
  Vec3f at;
  float radius;
  Vec3f hydrostatic_gradient;  // Pa/m, in the first fluid
  Materials materials{};

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = at - position[i].xyz;
    const float weight = share(i) * bump(offset, radius);
    return {weight * (pressure[i] + materials.of(i).heft * dot(hydrostatic_gradient, offset)),
            weight};
  }
};

// The force on a patch of wall, over a particle's volume. The pressures of the particles beside a
// wall read high, but their push on it is what carries the water.
struct WeighWallForce : SumsWeights {
  In<Float4> position, wall_gradient_and_rate;
  In<float> pressure;
  Vec3f at, normal;
  float radius;

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    const Vec3f offset = position[i].xyz - at;
    const float out = dot(offset, normal);
    if (abs(out) > radius) return {};
    const float push = -pressure[i] * dot(wall_gradient_and_rate[i].xyz, normal);
    const float weight = share(i) * bump(offset - out * normal, radius);
    return {weight * positive_part(push), weight};
  }
};

struct Furthest {
  float x = -kHuge;
};

// Leaves out spray: particles with fewer neighbours than the edge of a single layer has.
struct FindFront {
  using Value = Furthest;
  In<Float4> position;
  In<Index> neighbours;  // empty before the first search
  Share share{};

  SPINDRIFT_KERNEL Value operator()(Index i) const {
    return (i < neighbours.size && neighbours[i] < 6) || share(i) < 0.5F ? Value{}
                                                                         : Value{position[i].xyz.x};
  }
  SPINDRIFT_KERNEL static Value combine(const Value& a, const Value& b) { return {max(a.x, b.x)}; }
};

}  // namespace spindrift
