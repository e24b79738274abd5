// What the cases measure with.
#pragma once

#include <numbers>

#include "io/measurements.hpp"
#include "support/support.hpp"

namespace spindrift::validation {

using std::numbers::pi;
using test::mean;
using test::positions;
using test::velocities;
constexpr double kG = 9.81;

inline void keep_worst(double& worst, double value) {
  if (std::abs(value) > std::abs(worst)) worst = value;
}

// A measure at even times from now on, which are counted from now. No step is cut short for it.
template <class Measure>
Curve record(Session& session, double seconds, int samples, const Measure& measure) {
  const double start = session.time();
  Curve curve;
  for (int i = 0; i <= samples; ++i) {
    while (session.time() < start + seconds * i / samples) session.step();
    curve.push_back({session.time() - start, measure()});
  }
  return curve;
}

double mean_of(std::span<const Point> curve);
// The rms difference from that.
double scatter_of(std::span<const Point> curve);

struct Oscillation {
  double frequency = 0;  // rad/s
  double decay = 0;      // 1/s

  double kept_in_a_period() const { return std::exp(-decay * 2 * pi / frequency); }
};

// The damped cosine that fits a curve best, by least squares.
Oscillation fit(const Curve& curve, double near_frequency);

// As a probe at that place in the world would read.
double pressure_at(const Session& session, const glm::dvec3& place);
double height_at(const Session& session, const glm::dvec3& place);

// Adds a row of particles along z, one spacing square, with its centre at `place`.
void add_rod(Scene& scene, const glm::dvec2& place, const glm::dvec2& ends,
             const glm::dvec2& velocity);

}  // namespace spindrift::validation
