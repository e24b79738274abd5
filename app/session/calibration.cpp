#include "session/calibration.hpp"

#include <algorithm>

#include "session/session.hpp"
#include "sph/scales.hpp"

namespace spindrift {
namespace {

constexpr double kFewestParticles = 4000;

double to_two_figures(double value) {
  const double per_unit = std::pow(10, 1 - std::floor(std::log10(value)));
  return std::ceil(value * per_unit - 1e-6) / per_unit;
}

}  // namespace

double spacing_for(const Scene& scene, double count) {
  if (scene.blocks.empty()) return scene.spacing;  // there is no volume to go by
  Scene fine = scene;
  fine.spacing /= 64;  // where the count measures the volume
  return to_two_figures(fine.spacing * std::cbrt(particles_in(fine) / count));
}

double estimate_load(const Scene& scene, Backend& backend) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kTrial(80);
  Session session(scene, backend);
  session.step();  // which allocates
  std::vector<Clock::duration> times;
  for (const auto end = Clock::now() + kTrial; times.size() < 3 || Clock::now() < end;) {
    const Clock::time_point start = Clock::now();
    session.step();
    times.push_back(Clock::now() - start);
  }
  std::sort(times.begin(), times.end());  // a low quartile leaves out other programs' turns
  const double step =
      std::min(session.level().statistics().last_step,
               water_travel(scene.settings(), scene.spacing) / session.stage().typical_speed);
  return std::chrono::duration<double>(times[times.size() / 4]).count() / step;
}

// Load goes with the particles, and with the steps, which shorten with the spacing. A GPU's does
// not until it is full, so this climbs in stages and measures again.
double fit_spacing(Scene scene, double share, double most_particles,
                   const std::function<double(const Scene&)>& load_of) {
  constexpr int kMostTrials = 6;
  constexpr double kNearEnough = 1.15;
  const double coarsest = spacing_for(scene, kFewestParticles);
  const double finest = std::min(coarsest, spacing_for(scene, most_particles));
  scene.spacing = coarsest;
  for (int trial = 0; trial < kMostTrials; ++trial) {
    const double factor = std::pow(load_of(scene) * scene.playback.speed / share, 0.25);
    const double tried = scene.spacing;
    scene.spacing = std::clamp(to_two_figures(tried * std::max(factor, 0.5)), finest, coarsest);
    if (scene.spacing * kNearEnough > tried) break;
  }
  return scene.spacing;
}

}  // namespace spindrift
