// Motion that a solid makes by itself, on top of where it has been put.
#pragma once

#include <vector>

#include "base/pose.hpp"

namespace spindrift {

struct Keyframe {
  double time = 0;     // s
  glm::dvec3 move{0};  // m
  glm::dvec3 turn{0};  // degrees about x, then y, then z
  bool eases = true;   // to rest, or it sweeps through

  bool operator==(const Keyframe&) const = default;
};

struct Choreography {
  glm::dvec3 sway{0};  // m: amplitudes
  glm::dvec3 rock{0};  // degrees
  double period = 1;   // s
  // In order of time. It starts unmoved at time 0, and goes from each to the next.
  std::vector<Keyframe> keyframes{};
  bool loop = false;

  bool operator==(const Choreography&) const = default;
  bool is_still() const {
    return sway == glm::dvec3(0) && rock == glm::dvec3(0) && keyframes.empty();
  }

  // `cycles` is the time in periods, which the caller adds up so that the period may change.
  Pose offset_at(double time, double cycles) const;
  // No point within `lever` of its centre will be faster, from `time` until after the next
  // keyframe.
  double greatest_speed(double time, double lever) const;
};

}  // namespace spindrift
