// Waves, against linear theory.
#include <fmt/core.h>

#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

// rad/s, of the slowest standing wave in a pool.
double natural_frequency(double length, double depth) {
  const double k = pi / length;
  return std::sqrt(kG * k * std::tanh(k * depth));
}

constexpr glm::dvec2 kPool{1, 0.3};  // m: length and depth

// Where the centre of mass goes in four periods of that wave. The amplitude is over the depth.
Curve ring(const Laboratory& lab, int layers, double amplitude) {
  const double spacing = kPool.y / layers;
  const double frequency = natural_frequency(kPool.x, kPool.y);
  // Once it has settled, half a period of sideways gravity leaves it at twice the resting tilt.
  const double tilt = amplitude * kPool.y * pi * pi / (8 * kPool.x);
  const double start = 2 + pi / frequency;
  Scene scene = test::tank(spacing, {kPool.x, 0.6, 8 * spacing}, {kPool, 8 * spacing});
  scene.container->friction = 0;
  Session session = lab.start(scene);
  session.submit({2, SetParameter{"gravity", kG * glm::dvec3(tilt, -1, 0)}});
  session.submit({start, SetParameter{"gravity", kG * glm::dvec3(0, -1, 0)}});
  session.run_until(start);
  return record(session, 8 * pi / frequency, 160,
                [&] { return mean(positions(session)).x - kPool.x / 2; });
}

}  // namespace

Result standing_waves(const Laboratory& lab) {
  const double frequency = natural_frequency(kPool.x, kPool.y);
  Limit kept{90, 100};
  if (lab.method == SolverMethod::dfsph) kept.least = 95;
  if (lab.method == SolverMethod::flip) kept.least = 93;
  Result result;
  for (const double amplitude : {0.02, 0.05, 0.15}) {
    if (lab.is_quick && amplitude > 0.1) continue;
    const Curve curve = ring(lab, 15, amplitude);
    Curve theory = curve;
    for (Point& p : theory) p.y = curve[0].y * std::cos(frequency * p.x);
    const Oscillation found = fit(curve, frequency);
    const std::string name = fmt::format("Amplitude {:g}% of the depth: ", 100 * amplitude);
    result.figures.push_back(
        {name + "frequency, % off", percent_off(found.frequency, frequency), 2});
    result.figures.push_back({.name = name + "% kept in a period",
                              .value = 100 * found.kept_in_a_period(),
                              .limit = kept,
                              .binds_all = true});
    result.plots.push_back({name + "centre of mass, m", "s", curve, theory});
  }
  return result;
}

Result finer_waves(const Laboratory& lab) {
  const double frequency = natural_frequency(kPool.x, kPool.y);
  const double coarse = fit(ring(lab, 15, 0.05), frequency).decay;
  const double fine = fit(ring(lab, 30, 0.05), frequency).decay;
  return {{{"Loss with 30 layers, over that with 15", fine / coarse, 1}}, {}};
}

Result resonance(const Laboratory& lab) {
  constexpr glm::dvec3 kWater{0.6, 0.195, 0.09};
  constexpr double kSway = 0.003;
  constexpr double kGauge = 0.04;  // m from each end
  const double frequency = natural_frequency(kWater.x, kWater.y);
  Scene scene = test::tank(0.015, {kWater.x, 0.5, kWater.z}, kWater);
  scene.container->friction = 0;
  scene.container->choreography = {.sway = {kSway, 0, 0}, .period = 2 * pi / frequency};
  Session session = lab.start(scene);
  const Curve tilt = record(session, 5, 500, [&] {
    return (height_at(session, {kGauge, 0, kWater.z / 2}) -
            height_at(session, {kWater.x - kGauge, 0, kWater.z / 2})) /
           2;
  });
  // The slowest mode, driven at its own frequency, grows in proportion to the time.
  const double growth =
      2 * kWater.x * kSway * cube(frequency) / (square(pi) * kG) * std::cos(pi * kGauge / kWater.x);
  Curve theory = tilt;
  for (Point& p : theory) p.y = -growth * p.x * std::cos(frequency * p.x);
  const auto last_peak = [](const Curve& curve) {
    double peak = 0;
    for (const Point& point : std::span(curve).last(100)) keep_worst(peak, point.y);
    return std::abs(peak);
  };
  return {{{"Peak in the fifth second, m", last_peak(tilt)},
           {"The same, % off", percent_off(last_peak(tilt), last_peak(theory)), 15}},
          {{"Half of the gauges' difference, m", "s", tilt, theory}}};
}

}  // namespace spindrift::validation
