#include "solid/choreography.hpp"

#include <algorithm>
#include <numbers>
#include <tuple>

namespace spindrift {
namespace {

constexpr double kCycle = 2 * std::numbers::pi;
// Of the speed: in smoothstep, and at most in a leg that is entered or left in motion.
constexpr double kPeakOverMean = 1.5;
constexpr double kPeakOverMeanSweeping = 2;

// The keyframes before and after a time. A loop goes on from its last to its first.
struct Leg {
  Keyframe from, to;
  double done;                     // from 0 to 1
  Keyframe leaving{}, arriving{};  // rates, in a second
};

// At a keyframe. The harmonic mean of the rates on either side never overshoots (Fritsch and
// Butland 1984).
Keyframe rates_at(const std::vector<Keyframe>& keys, std::size_t k, const Keyframe& start) {
  if (k + 1 >= keys.size() || keys[k].eases) return {};
  const Keyframe& before = k > 0 ? keys[k - 1] : start;
  const auto mean_rate = [&](glm::dvec3 Keyframe::*part) {
    const glm::dvec3 in = (keys[k].*part - before.*part) / (keys[k].time - before.time);
    const glm::dvec3 out = (keys[k + 1].*part - keys[k].*part) / (keys[k + 1].time - keys[k].time);
    glm::dvec3 rate(0);
    for (int axis = 0; axis < 3; ++axis) {
      if (in[axis] * out[axis] > 0) rate[axis] = 2 / (1 / in[axis] + 1 / out[axis]);
    }
    return rate;
  };
  return {0, mean_rate(&Keyframe::move), mean_rate(&Keyframe::turn)};
}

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
  return {from, keys[next], (time - from.time) / (keys[next].time - from.time),
          next > 0 ? rates_at(keys, next - 1, start) : Keyframe{}, rates_at(keys, next, start)};
}

}  // namespace

Pose Choreography::offset_at(double time, double cycles) const {
  const double swing =
      glm::smoothstep(0.0, 0.5, cycles) * std::sin(kCycle * cycles);  // with no jolt
  const Leg leg = leg_at(*this, time);
  const auto keyed = [&, t = leg.done](glm::dvec3 Keyframe::*part) {  // Hermite's cubic
    return glm::mix(leg.from.*part, leg.to.*part, glm::smoothstep(0.0, 1.0, t)) +
           (leg.to.time - leg.from.time) * t * (1 - t) *
               ((1 - t) * leg.leaving.*part - t * leg.arriving.*part);
  };
  return {swing * sway + keyed(&Keyframe::move),
          glm::dquat(glm::radians(swing * rock + keyed(&Keyframe::turn)))};
}

double Choreography::greatest_speed(double time, double lever) const {
  const auto travel = [&](const glm::dvec3& move, const glm::dvec3& turn) {
    return glm::length(move) + lever * glm::dot(glm::abs(glm::radians(turn)), glm::dvec3(1));
  };
  double keyed = 0;
  for (const Leg& leg : {leg_at(*this, time), leg_at(*this, time, 1)}) {
    const auto& [from, to] = std::tie(leg.from, leg.to);
    if (to.time <= from.time) continue;
    const double mean = travel(to.move - from.move, to.turn - from.turn) / (to.time - from.time);
    keyed =
        std::max(keyed, (from.eases && to.eases ? kPeakOverMean : kPeakOverMeanSweeping) * mean);
  }
  return kCycle / period * travel(sway, rock) + keyed;
}

}  // namespace spindrift
