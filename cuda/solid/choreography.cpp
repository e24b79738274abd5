#include "solid/choreography.hpp"

#include <algorithm>
#include <numbers>

namespace spindrift {
namespace {

constexpr double kCycle = 2 * std::numbers::pi;
constexpr double kPeakOverMean = 1.5;  // of the speed, in smoothstep

// The keyframes before and after a time. A loop goes on from its last to its first.
struct Leg {
  Keyframe from, to;
  double done;  // from 0 to 1
};

Leg leg_at(const Choreography& plan, double time, std::size_t ahead = 0) {
  const std::vector<Keyframe>& keys = plan.keyframes;
  if (keys.empty()) return {};
  const bool loops = plan.loop && keys.back().time > 0;
  const bool has_looped = loops && time >= keys.back().time;
  if (loops) time = std::fmod(time, keys.back().time);
  std::size_t next =
      ahead + static_cast<std::size_t>(
                  std::partition_point(keys.begin(), keys.end(),
                                       [&](const Keyframe& key) { return key.time <= time; }) -
                  keys.begin());
  if (next >= keys.size() && !loops) return {keys.back(), keys.back(), 1};
  const Keyframe start = has_looped || next >= keys.size()
                             ? Keyframe{0, keys.back().move, keys.back().turn}
                             : Keyframe{};
  next %= keys.size();
  const Keyframe& from = next > 0 ? keys[next - 1] : start;
  return {from, keys[next], (time - from.time) / (keys[next].time - from.time)};
}

}  // namespace

Pose Choreography::offset_at(double time, double cycles) const {
  const double swing =
      glm::smoothstep(0.0, 0.5, cycles) * std::sin(kCycle * cycles);  // with no jolt
  const auto [from, to, done] = leg_at(*this, time);
  const double eased = glm::smoothstep(0.0, 1.0, done);
  return {swing * sway + glm::mix(from.move, to.move, eased),
          glm::dquat(glm::radians(swing * rock + glm::mix(from.turn, to.turn, eased)))};
}

double Choreography::greatest_speed(double time, double lever) const {
  const auto travel = [&](const glm::dvec3& move, const glm::dvec3& turn) {
    return glm::length(move) + lever * glm::dot(glm::abs(glm::radians(turn)), glm::dvec3(1));
  };
  double keyed = 0;
  for (const auto& [from, to, done] : {leg_at(*this, time), leg_at(*this, time, 1)}) {
    if (to.time > from.time)
      keyed =
          std::max(keyed, travel(to.move - from.move, to.turn - from.turn) / (to.time - from.time));
  }
  return kCycle / period * travel(sway, rock) + kPeakOverMean * keyed;
}

}  // namespace spindrift
