#include "session/sampler.hpp"

#include <algorithm>

#include "session/instruments.hpp"

namespace spindrift {
namespace {

Sample measure(const Session& session) {
  const Level& level = session.level();
  const Scene& scene = session.scene();
  const Extent& stage = session.stage().extent;
  const double to_bottom =
      glm::dot(scene.gravity, stage.centre()) + glm::dot(glm::abs(scene.gravity), stage.size()) / 2;
  const OverallStatistics& both = session.simulation().statistics();
  Sample sample{
      .time = session.time(),
      .probes = {},
      .kinetic_energy = level.totals().kinetic_energy,
      .potential_energy = level.totals().potential_energy + level.totals().mass * to_bottom,
      .density_error = both.last_density_error,
      .iterations = static_cast<double>(level.statistics().last_iterations),
      .withheld = static_cast<double>(level.statistics().withheld),
      .merges = static_cast<double>(level.statistics().merges),
      .splits = static_cast<double>(level.statistics().splits),
      .particle_steps = both.particle_steps,
      .updates = both.updates,
      .particle_steps_if_all_fine = both.particle_steps_if_all_fine};
  return sample;
}

Sample between(const Sample& from, Sample to, double fraction) {
  for (const auto field : {&Sample::time, &Sample::kinetic_energy, &Sample::potential_energy,
                           &Sample::merges, &Sample::splits}) {
    to.*field = std::lerp(from.*field, to.*field, fraction);
  }
  for (std::size_t i = 0; i < std::min(from.probes.size(), to.probes.size()); ++i) {
    auto& [probe, value, side, theory] = to.probes[i];
    const Reading& earlier = from.probes[i];
    if (probe != earlier.probe) continue;
    value = std::lerp(earlier.value, value, fraction);
    if (theory && earlier.theory) theory = std::lerp(*earlier.theory, *theory, fraction);
  }
  return to;
}

}  // namespace

std::vector<Sample> Sampler::take(const Recorder& recorder, bool is_last) {
  std::vector<const Session*> sides;
  for (std::size_t side = 0; side < recorder.sides(); ++side)
    sides.push_back(&recorder.session(side));
  return take(sides, is_last);
}

std::vector<Sample> Sampler::take(const std::vector<const Session*>& sides, bool is_last) {
  const Session& session = *sides.front();
  // Often enough to catch an impact, at any scale: twice in the time that a typical speed takes to
  // cross a spacing.
  const double shortest =
      std::min(0.5 * kLongestGap, 0.5 * session.scene().spacing / session.stage().typical_speed);
  const double gap = measured_ ? session.time() - measured_->time : shortest;
  if (gap <= 0 && is_last && measured_ && last_ && measured_->time > last_->time) {
    std::vector<Sample> samples;
    append(*measured_, samples);
    return samples;
  }
  if (gap > 0) add_up_loads(sides);
  if (gap <= 0 || (gap < shortest && !is_last)) return {};

  Sample now = measure(session);
  for (std::size_t side = 0; side < sides.size(); ++side) {
    for (const Probe& probe : session.scene().probes)
      now.probes.push_back(reading_of(probe, *sides[side], side, gap));
  }
  loads_.clear();
  std::vector<double> values;
  values.reserve(now.probes.size());
  for (const Reading& reading : now.probes) values.push_back(reading.value);
  for (std::size_t k = 0; const std::optional<Formula>& theory : session.theories())
    now.probes[k++].theory = theory ? (*theory)(now.time, values) : std::nullopt;
  return samples_up_to(now, is_last, sides);
}

void Sampler::add_up_loads(const std::vector<const Session*>& sides) {
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const double step = sides[side]->level().statistics().last_step;
    for (const Probe& probe : sides.front()->scene().probes) {
      if (!probe.is_load()) continue;
      Load& load = loads_[Reading{probe.name, 0, side}.heading()];
      load = {load.impulse + step * read(probe, *sides[side]), load.seconds + step};
    }
  }
}

// A running mean begins as a plain one, so that it does not creep up from its first reading.
Reading Sampler::reading_of(const Probe& probe, const Session& session, std::size_t side,
                            double gap) {
  Reading now{probe.name, 0, side};
  const Load load = probe.is_load() ? loads_[now.heading()] : Load();
  now.value = load.seconds > 0 ? load.impulse / load.seconds : read(probe, session);
  if (probe.smoothing == 0 || !measured_) return now;
  const double renewal = std::max(1 - std::exp(-gap / probe.smoothing), gap / session.time());
  for (const Reading& last : measured_->probes) {
    if (last.probe == now.probe && last.side == side)
      now.value = std::lerp(last.value, now.value, renewal);
  }
  return now;
}

// The grid finds a step's pressure as the step begins, and its steps are long. So a sample waits
// for the next, which has its pressure.
std::vector<Sample> Sampler::samples_up_to(const Sample& now, bool is_last,
                                           const std::vector<const Session*>& sides) {
  const std::optional<Sample> before = std::exchange(measured_, now);
  const auto is_on_grid = [](const Session* side) { return side->scene().solver.is_on_grid(); };
  const std::vector<Probe>& probes = sides.front()->scene().probes;
  const auto is_pressure = [](const Probe& probe) { return probe.kind == ProbeKind::pressure; };
  const bool waits = std::any_of(sides.begin(), sides.end(), is_on_grid) &&
                     std::any_of(probes.begin(), probes.end(), is_pressure);
  std::vector<Sample> samples;
  if (before && last_ && before->time > last_->time) {
    Sample late = *before;
    for (std::size_t i = 0; i < std::min(late.probes.size(), now.probes.size()); ++i) {
      const auto& [probe, value, side, theory] = now.probes[i];
      if (!is_on_grid(sides[side]) || probe != late.probes[i].probe ||
          !is_pressure(probes[i % probes.size()]))
        continue;
      const double share = sides[side]->level().statistics().last_step / (now.time - late.time);
      late.probes[i].value = std::lerp(late.probes[i].value, value, std::min(share, 1.0));
    }
    append(late, samples);
  }
  if (!waits || is_last || !last_) append(now, samples);
  return samples;
}

void Sampler::append(const Sample& now, std::vector<Sample>& samples) {
  const double gap = last_ ? now.time - last_->time : 0;
  const auto parts = static_cast<int>(gap / (0.999 * kLongestGap)) + 1;
  for (int part = 1; last_ && part < parts; ++part) {
    samples.push_back(between(*last_, now, static_cast<double>(part) / parts));
  }
  samples.push_back(now);
  last_ = now;
}

}  // namespace spindrift
