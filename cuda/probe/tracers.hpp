// Trails and streaks of dye: markers with no mass, which the water carries and never feels.
#pragma once

#include "probe/flow_field.hpp"

namespace spindrift {

struct TracerSettings {
  Index trails = 0;
  Index tines = 0;                      // of the rake, evenly spread between its ends
  glm::dvec3 rake_from{0}, rake_to{0};  // m
};

class Tracers {
 public:
  static constexpr Index kTrailLength = 32, kStreakLength = 224;  // markers

  explicit Tracers(Backend& backend) : backend_(backend) {}

  TracerSettings settings;

  // After each step. The markers move once the fastest water has gone about two spacings.
  void follow(const Level& level);

  // See Markers.
  const Buffer<Float4>& trails() const { return trails_; }
  const Buffer<Float4>& streaks() const { return streaks_; }
  double time() const { return time_; }  // s, when they were last moved

  void transfer(Archive& archive);

 private:
  Markers renew(Buffer<Float4>& markers, Index lines, Index length, double dt);

  Backend& backend_;
  std::optional<FlowField> field_;
  Buffer<Float4> trails_{backend_}, streaks_{backend_}, before_{backend_};
  double time_ = 0;
  Index tick_ = 0;
};

}  // namespace spindrift
