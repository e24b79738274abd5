#include "scene/tracks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/scanning.hpp"
#include "scene/flume.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

using Kind = Parameter::Kind;

// The rules that hold between values must hold at every key.
void check_values(Scene scene, const Track& track, const std::string& path) {
  const Parameter driven = find_parameter(scene, track.parameter);
  for (std::size_t k = 0; k < track.keys.size(); ++k) {
    try {
      driven.set(track.keys[k].value);
      check_matter(scene);
      check_flume(scene);
    } catch (const SceneError& error) {
      throw SceneError(fmt::format("{}.keys[{}].value", path, k), error.what());
    }
  }
}

}  // namespace

bool can_be_keyed(const Parameter& parameter) {
  const std::string& key = parameter.key;
  if (parameter.effect == Effect::restarts || parameter.required || !parameter.is_undone ||
      parameter.kind == Kind::text || parameter.kind == Kind::words || is_of_a_key(key))
    return false;
  // A solid moves by its keyframes, and the rest of these make its mesh anew.
  return key != "playback.fps" &&
         !(parameter.obstacle &&
           is_among(key.substr(key.find('.') + 1),
                    "position rotation model seed streets hills valley slope"));
}

const Track* track_of(const Scene& scene, std::string_view key) {
  const auto found = std::find_if(scene.tracks.begin(), scene.tracks.end(),
                                  [&](const Track& track) { return track.parameter == key; });
  return found != scene.tracks.end() ? &*found : nullptr;
}

Value value_at(const Track& track, Kind kind, double time) {
  const auto next = std::partition_point(track.keys.begin(), track.keys.end(),
                                         [&](const TrackKey& key) { return key.time <= time; });
  if (next == track.keys.begin()) return next->value;
  const TrackKey& last = *std::prev(next);
  if (next == track.keys.end()) return last.value;
  const double done = (time - last.time) / (next->time - last.time);
  if (const auto* const from = std::get_if<double>(&last.value)) {
    const double number = std::lerp(*from, std::get<double>(next->value), done);
    return kind == Kind::integer ? std::round(number) : number;
  }
  const auto* const from = std::get_if<glm::dvec3>(&last.value);
  if (from == nullptr) return last.value;
  glm::dvec3 vector = std::get<glm::dvec3>(next->value);
  for (int axis = 0; axis < 3; ++axis) vector[axis] = std::lerp((*from)[axis], vector[axis], done);
  return vector;
}

std::vector<std::pair<std::string, Value>> changes_by(const Scene& scene, double time) {
  std::vector<std::pair<std::string, Value>> changes;
  const Parameters all = scene.tracks.empty() ? Parameters() : read_parameters(scene);
  for (const Track& track : scene.tracks) {
    const Parameter driven = find_among(all, track.parameter);
    if (Value value = value_at(track, driven.kind, time); value != driven.get())
      changes.emplace_back(track.parameter, std::move(value));
  }
  return changes;
}

void animate(Scene& scene, double time) {
  for (const auto& [key, value] : changes_by(scene, time)) find_parameter(scene, key).put(value);
}

void check_tracks(const Scene& scene) {
  for (std::size_t i = 0; i < scene.tracks.size(); ++i) {
    const Track& track = scene.tracks[i];
    const std::string path = fmt::format("tracks[{}]", i);
    const auto refuse = [&](std::string_view why) {
      throw SceneError(path + ".parameter",
                       fmt::format("is {}, but {}", to_text(track.parameter), why));
    };
    const Parameter driven = read_parameter(scene, track.parameter);
    if (!can_be_keyed(driven))
      refuse(driven.obstacle && driven.kind == Kind::vector
                 ? "a solid moves by its own \"keyframes\""
                 : "that cannot follow keys while the water runs");
    if (track_of(scene, track.parameter) != &track) refuse("an earlier track has that already");
    if (track.keys.empty()) throw SceneError(path, R"(needs "keys", each with a time and a value)");
    check_in_order(track.keys, path + ".keys");
    check_values(scene, track, path);
  }
}

}  // namespace spindrift
