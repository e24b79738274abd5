// What a flume asks of the particles.
#pragma once

#include "base/span.hpp"

namespace spindrift {

// A plane is its normal, and the origin's distance in front of it.
SPINDRIFT_KERNEL float distance_before(const Float4& plane, Vec3f point) {
  return dot(plane.xyz, point) + plane.w;
}

struct SidePlanes {
  Float4 planes[6] = {};
  Index count = 0;

  void add(const Float4& plane) { planes[count++] = plane; }
  // m: in front of the nearest.
  SPINDRIFT_KERNEL float clearance(Vec3f point) const {
    float least = kHuge;
    for (Index k = 0; k < count; ++k) least = min(least, distance_before(planes[k], point));
    return least;
  }
};

// Where water has left: behind an outlet, or within a gate that has been put down on it.
struct Exits {
  SidePlanes outlets;
  SidePlanes faces, lips;  // of the gates

  SPINDRIFT_KERNEL bool is_empty() const { return outlets.count + faces.count == 0; }
  SPINDRIFT_KERNEL bool hold(Vec3f point) const {
    bool is_out = outlets.clearance(point) < 0;
    for (Index k = 0; k < faces.count; ++k)
      is_out = is_out || max(distance_before(faces.planes[k], point),
                             distance_before(lips.planes[k], point)) < 0;
    return is_out;
  }
};

// Weighs the water before each upright side, for its depth there. The weight rises and falls
// evenly, so that it does not jump as layers pass, and a gap at the wall counts for little.
struct SideGauges {
  static constexpr float kReach = 8;  // spacings

  Float4 planes[4] = {};  // of -x, +x, -z and +z
  float per_reach = 0;    // 1/m; 0 where there is no flume

  SPINDRIFT_KERNEL Float4 weigh(Vec3f point) const {
    if (per_reach == 0) return {};
    const auto weight = [&](Index k) {
      return positive_part(1 - abs(2 * per_reach * distance_before(planes[k], point) - 1));
    };
    return {{weight(0), weight(1), weight(2)}, weight(3)};
  }
};

// A sponge layer: it draws the water towards the steady current, the harder the nearer the side.
struct AbsorbWaves {
  Float4 plane;
  float per_length;  // 1/m
  float strength;    // its greatest rate, times the step
  Vec3f current;     // m/s
  In<Float4> position{};
  InOut<Float4> velocity{};

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const float in = positive_part(1 - per_length * distance_before(plane, position[i].xyz));
    const float pull = strength * square(in);
    if (in > 0) velocity[i].xyz += pull / (1 + pull) * (current - velocity[i].xyz);
  }
};

}  // namespace spindrift
