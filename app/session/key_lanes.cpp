#include "session/key_lanes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scene/items.hpp"
#include "scene/layout.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

constexpr double kSameTime = 1e-3;  // s

// If the lane is that thing's own, and no parameter's.
std::optional<SceneItem> thing_of(const Scene& scene, const std::string& lane) {
  const std::optional<SceneItem> owner = owner_of(scene, lane);
  return owner && path_of(*owner) == lane ? owner : std::nullopt;
}

const Nozzle* nozzle_in(const Scene& scene, const std::string& lane) {
  const std::optional<SceneItem> thing = thing_of(scene, lane);
  return thing && thing->list == ItemList::emitters ? &scene.emitters[thing->index].nozzle
                                                    : nullptr;
}

// Calls visit(keys, their path), unless it is an emitter's or has no track.
template <class AnyScene, class Visit>
void with_keys(AnyScene& scene, const std::string& lane, const Visit& visit) {
  if (lane == "camera") visit(scene.camera_keys, "camera_keys");
  if (auto* const plan = choreography_in(scene, lane)) visit(plan->keyframes, lane + ".keyframes");
  for (std::size_t i = 0; i < scene.tracks.size(); ++i) {
    if (scene.tracks[i].parameter == lane)
      visit(scene.tracks[i].keys, fmt::format("tracks[{}].keys", i));
  }
}

}  // namespace

const Choreography* choreography_in(const Scene& scene, const std::string& lane) {
  const std::optional<SceneItem> thing = thing_of(scene, lane);
  if (!thing || !thing->is_solid()) return nullptr;
  return thing->list == ItemList::tank ? &scene.container.value().choreography
                                       : &scene.obstacles[thing->index].choreography;
}

Choreography* choreography_in(Scene& scene, const std::string& lane) {
  return const_cast<Choreography*>(choreography_in(std::as_const(scene), lane));
}

// A keyframe's angles may go round many times, which an orientation would forget.
Keyframe keyed_offset(const Choreography& plan, double time) {
  Choreography turns{.keyframes = plan.keyframes, .loop = plan.loop};
  for (Keyframe& key : turns.keyframes) key.move = key.turn;
  return {time, plan.offset_at(time, 0).centre, turns.offset_at(time, 0).centre};
}

std::vector<std::string> lanes_of(const Scene& scene) {
  std::vector<std::string> lanes{"camera"};
  for (const SceneItem item : items_of(scene)) {
    const std::vector<LaneKey> keys = keys_in(scene, path_of(item));
    if (!keys.empty() && keys.back().time > 0) lanes.push_back(path_of(item));
  }
  for (const Track& track : scene.tracks) lanes.push_back(track.parameter);
  return lanes;
}

std::string lane_of(const Scene& scene, const std::string& key) {
  if (key.starts_with("camera_keys[")) return "camera";
  if (key.starts_with("tracks[")) return scene.tracks.at(std::stoul(key.substr(7))).parameter;
  const std::optional<SceneItem> owner = owner_of(scene, key);
  const bool is_of_its_pose = key.ends_with("].position") || key.ends_with("].rotation");
  return owner && owner->is_solid() && (is_of_a_key(key) || is_of_its_pose) ? path_of(*owner) : key;
}

std::vector<LaneKey> keys_in(const Scene& scene, const std::string& lane) {
  std::vector<LaneKey> all;
  with_keys(scene, lane, [&](const auto& keys, const std::string& list) {
    for (std::size_t k = 0; k < keys.size(); ++k) {
      const std::string path = fmt::format("{}[{}].", list, k);
      all.push_back({keys[k].time, path + "time", path});
    }
  });
  if (const Nozzle* const nozzle = nozzle_in(scene, lane)) {
    all.push_back({nozzle->start, lane + ".start", ""});
    if (nozzle->stop > 0) all.push_back({nozzle->stop, lane + ".stop", ""});
  }
  return all;
}

std::optional<std::size_t> key_at(const Scene& scene, const std::string& lane, double time) {
  const std::vector<LaneKey> keys = keys_in(scene, lane);
  for (std::size_t k = 0; k < keys.size(); ++k) {
    if (std::abs(keys[k].time - time) < kSameTime) return k;
  }
  return std::nullopt;
}

Edit adding_key(const Scene& scene, const std::string& lane, double time,
                const CameraSettings& view) {
  if (const Nozzle* const nozzle = nozzle_in(scene, lane))
    return {SetParameter{lane + (time > nozzle->start ? ".stop" : ".start"), time}};
  Scene changed = scene;
  with_keys(changed, lane, [&](auto& keys, const std::string& /*path*/) {
    std::erase_if(keys, [&](const auto& key) { return std::abs(key.time - time) < kSameTime; });
  });
  if (lane == "camera") {
    changed.camera_keys.push_back({time, view});
  } else if (const Choreography* const plan = choreography_in(scene, lane)) {
    if (time < kSameTime)
      throw InputError("At the start a solid is in its own place; set its first key later");
    choreography_in(changed, lane)->keyframes.push_back(keyed_offset(*plan, time));
  } else {
    const Parameter driven = read_parameter(scene, lane);
    const Track* const track = track_of(scene, lane);
    if (track == nullptr) changed.tracks.push_back({lane});
    for (Track& own : changed.tracks) {
      if (own.parameter == lane)
        own.keys.push_back(
            {time, track != nullptr ? value_at(*track, driven.kind, time) : driven.get()});
    }
  }
  return keys_as_in(changed, lane);
}

Edit removing_key(const Scene& scene, const std::string& lane, std::size_t key) {
  const LaneKey gone = keys_in(scene, lane).at(key);
  if (gone.path.empty()) return {SetParameter{gone.time_key, 0.0}};
  Scene changed = scene;
  with_keys(changed, lane, [&](auto& keys, const std::string& /*path*/) {
    keys.erase(keys.begin() + static_cast<std::ptrdiff_t>(key));
  });
  const bool was_last =
      std::erase_if(changed.tracks, [](const Track& track) { return track.keys.empty(); }) > 0;
  Edit edit = keys_as_in(changed, lane);
  if (was_last) edit.emplace_back(SetParameter{lane, read_parameter(scene, lane).get()});
  return edit;
}

Edit keys_as_in(Scene changed, const std::string& lane, Duration seconds) {
  with_keys(changed, lane, [](auto& keys, const std::string& path) {
    std::stable_sort(keys.begin(), keys.end(),
                     [](const auto& a, const auto& b) { return a.time < b.time; });
    check_in_order(keys, path);
    if (keys.size() > kMostKeyframes)
      throw SceneError(path, fmt::format("the limit is {}", kMostKeyframes));
  });
  if (lane == "camera") return {SetCameraKeys{changed.camera_keys}};
  const std::optional<SceneItem> thing = thing_of(changed, lane);
  if (!thing) return {SetTracks{changed.tracks}};
  if (thing->list == ItemList::tank)
    return {SetTankKeys{changed.container.value().choreography.keyframes}};
  return {ChangeObstacle{thing->index, changed.obstacles.at(thing->index), seconds}};
}

}  // namespace spindrift
