#include "probe/tracers.hpp"

#include "backend/launch.hpp"
#include "sph/scales.hpp"

namespace spindrift {

void Tracers::follow(const Level& level) {
  if (settings.trails + settings.tines == 0 || level.particles().count() == 0) {
    release_all(trails_, streaks_, before_);
    field_.reset();
    time_ = level.time();
    return;
  }
  // Slow water may still swing to and fro, as under a wave.
  const double dt = level.time() - time_;
  const double soon = dt + level.statistics().last_step / 2;
  if (soon * level.survey().greatest_speed() < 2 * level.spacing() &&
      soon < particle_time(level.settings(), level.spacing()))
    return;
  time_ = level.time();
  (field_ ? *field_ : field_.emplace(backend_)).take(level);

  constexpr Index kCost = 512;
  const AdvanceTrails trails{renew(trails_, settings.trails, kTrailLength, dt), tick_++};
  for_each(backend_, "flow", trails_.size(), trails, kCost / kTrailLength);
  const glm::dvec3 pitch =
      (settings.rake_to - settings.rake_from) / static_cast<double>(max(settings.tines, 1U));
  const AdvanceStreaks streaks{renew(streaks_, settings.tines, kStreakLength, dt),
                               to_vec3f(settings.rake_from + pitch / 2.0), to_vec3f(pitch)};
  for_each(backend_, "flow", streaks_.size(), streaks, kCost);
}

// Lines start afresh when their number changes.
Markers Tracers::renew(Buffer<Float4>& markers, Index lines, Index length, double dt) {
  if (markers.size() != lines * length)
    markers.assign(std::vector<Float4>(std::size_t{lines} * length));
  before_.copy_from(markers);
  return {field_.value().view(), before_, markers, length, static_cast<float>(dt)};
}

}  // namespace spindrift
