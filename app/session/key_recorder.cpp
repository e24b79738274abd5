#include "session/key_recorder.hpp"

#include <algorithm>

#include "scene/layout.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"
#include "session/key_lanes.hpp"

namespace spindrift {
namespace {

constexpr double kInstant = 1e-3;    // s: what is closer is one key
constexpr double kTolerance = 0.01;  // of how far the gesture went

// It replaces one of the same instant. The first is from before the gesture, and always stays.
template <class Key>
void add_sample(std::vector<Key>& samples, Key sample) {
  if (samples.size() > 1 && sample.time < samples.back().time + kInstant) {
    sample.time = samples.back().time;
    samples.pop_back();
  }
  samples.push_back(sample);
}

// The samples without which a straight course would stray from the gesture (Douglas and Peucker
// 1973). gap(a, b, t, c) is the distance from c to a share t of the way from a to b.
template <class Key, class Gap>
std::vector<Key> thinned(const std::vector<Key>& samples, std::size_t most, const Gap& gap) {
  double span = 0;
  for (const Key& sample : samples) span = std::max(span, gap(samples[0], samples[0], 0, sample));
  std::vector<std::size_t> kept{0, samples.size() - 1};
  while (kept.size() < most) {
    double worst = kTolerance * span;
    std::size_t found = 0;
    for (std::size_t leg = 1; leg < kept.size(); ++leg) {
      const auto& [from, to] = std::tie(samples[kept[leg - 1]], samples[kept[leg]]);
      for (std::size_t k = kept[leg - 1] + 1; k < kept[leg]; ++k) {
        const double off =
            gap(from, to, (samples[k].time - from.time) / (to.time - from.time), samples[k]);
        if (off > worst) std::tie(worst, found) = std::pair(off, k);
      }
    }
    if (found == 0) break;
    kept.insert(std::upper_bound(kept.begin(), kept.end(), found), found);
  }
  std::vector<Key> keys;
  keys.reserve(kept.size());
  for (const std::size_t k : kept) keys.push_back(samples[k]);
  return keys;
}

// The old keys, but for those of the time that the gesture took.
template <class Key, class Gap>
std::vector<Key> spliced(std::vector<Key> old, std::vector<Key> samples, const Gap& gap) {
  if (samples.size() > 1 && samples[1].time < samples[0].time + kInstant)
    samples.erase(samples.begin() + (samples.size() > 2 ? 1 : 0));
  const double from = samples.front().time - kInstant;
  const double to = samples.back().time + kInstant;
  std::erase_if(old, [&](const Key& key) { return key.time > from && key.time < to; });
  if (samples.size() > 2) samples = thinned(samples, kMostKeyframes - old.size(), gap);
  old.insert(
      std::partition_point(old.begin(), old.end(), [&](const Key& key) { return key.time < to; }),
      samples.begin(), samples.end());
  return old;
}

double gap_of_values(const TrackKey& from, const TrackKey& to, double share,
                     const TrackKey& sample) {
  const Value between =
      value_at({"", {{0, from.value}, {1, to.value}}}, Parameter::Kind::number, share);
  if (const auto* const number = std::get_if<double>(&between))
    return std::abs(*number - std::get<double>(sample.value));
  if (const auto* const vector = std::get_if<glm::dvec3>(&between))
    return glm::distance(*vector, std::get<glm::dvec3>(sample.value));
  return between == sample.value ? 0 : 1;
}

}  // namespace

// At the start a solid is in its own place, so to move it then is no key.
void KeyRecorder::begin_solid(const Scene& scene, std::size_t index, double time) {
  if (!is_on || time < kInstant || index >= scene.obstacles.size()) return;
  const Obstacle& obstacle = scene.obstacles[index];
  if (obstacle.density == 0)
    solids_.try_emplace(index, SolidDrag{obstacle, {keyed_offset(obstacle.choreography, time)}});
}

Edit KeyRecorder::begin(const Scene& scene, Edit edit, double time) {
  std::vector<Track> tracks = scene.tracks;
  for (const Change& change : edit) {
    const auto* const action = std::get_if<Action>(&change);
    if (const auto* const move = std::get_if<ChangeObstacle>(action);
        move != nullptr && move->index < scene.obstacles.size() &&
        move->obstacle.choreography == scene.obstacles[move->index].choreography)
      begin_solid(scene, move->index, time);
    if (std::get_if<SetTracks>(action) != nullptr) return edit;  // which is about keys already
    const auto* const set = std::get_if<SetParameter>(action);
    if (set == nullptr || (!is_on && tracks.empty())) continue;
    const Parameter parameter = read_parameter(scene, set->key);
    const Track* const track = track_of(scene, set->key);
    if (parameter.obstacle && lane_of(scene, set->key) != set->key)
      begin_solid(scene, *parameter.obstacle, time);
    if (track == nullptr && !(is_on && can_be_keyed(parameter))) continue;
    const std::vector<TrackKey> held{{0, parameter.get()}};
    parameters_.try_emplace(
        set->key, ParameterDrag{track != nullptr ? track->keys : held, {{time, parameter.get()}}});
    std::erase_if(tracks, [&](const Track& one) { return one.parameter == set->key; });
  }
  if (tracks.size() < scene.tracks.size()) edit.insert(edit.begin(), SetTracks{tracks});
  return edit;
}

void KeyRecorder::watch(const Scene& scene, double time) {
  for (auto& [key, drag] : parameters_)
    add_sample(drag.samples, {time, read_parameter(scene, key).get()});
  for (auto& [index, drag] : solids_) {
    const Pose from = pose_of(drag.before, glm::dvec3(0));
    const Pose now = pose_of(scene.obstacles.at(index), glm::dvec3(0));
    Keyframe sample = keyed_offset(drag.before.choreography, time);
    sample.move += now.centre - from.centre;
    if (now.orientation != from.orientation)
      sample.turn = degrees_near(
          orientation_from(sample.turn) * now.orientation * glm::conjugate(from.orientation),
          drag.samples.back().turn);
    add_sample(drag.samples, sample);
  }
}

Edit KeyRecorder::finish(const Scene& scene) {
  Edit edit;
  std::vector<Track> tracks = scene.tracks;
  for (const auto& [key, drag] : std::exchange(parameters_, {}))
    tracks.push_back({key, spliced(drag.old_keys, drag.samples, gap_of_values)});
  if (tracks != scene.tracks) edit.emplace_back(SetTracks{tracks});

  for (const auto& [index, drag] : std::exchange(solids_, {})) {
    Obstacle keyed = scene.obstacles.at(index);
    const Pose before = pose_of(drag.before, glm::dvec3(0));
    if (keyed.rotation == drag.before.rotation && centre_of(keyed) == before.centre) continue;
    const auto gap = [lever = glm::radians(glm::length(before.half))](
                         const Keyframe& from, const Keyframe& to, double share,
                         const Keyframe& sample) {
      return glm::distance(glm::mix(from.move, to.move, share), sample.move) +
             lever * glm::distance(glm::mix(from.turn, to.turn, share), sample.turn);
    };
    std::vector<Keyframe> samples = drag.samples;
    for (std::size_t k = 2; k + 1 < samples.size(); ++k) samples[k].eases = false;
    keyed.choreography.keyframes = spliced(keyed.choreography.keyframes, samples, gap);
    keyed.rotation = drag.before.rotation;
    keyed.position = drag.before.position;
    if (keyed.scale != drag.before.scale) put_centre(keyed, before.centre);
    edit.emplace_back(ChangeObstacle{index, keyed});
  }
  return edit;
}

void KeyRecorder::forget() {
  parameters_.clear();
  solids_.clear();
}

}  // namespace spindrift
