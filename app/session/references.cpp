#include "session/references.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "scene/formula.hpp"
#include "scene/items.hpp"
#include "scene/layout.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

// A scene that named an obstacle which is gone could be saved, but not opened again.
void clear_lost_names(Scene& scene, std::vector<Action>& back) {
  const auto clear = [&](const std::string& key, std::string& name) {
    if (!name.empty() && !has_obstacle(scene, name))
      back.emplace_back(SetParameter{key, std::exchange(name, "")});
  };
  clear("two_scale.obstacle", scene.region.obstacle);
  for (std::size_t i = 0; i < scene.probes.size(); ++i)
    clear(fmt::format("probes[{}].body", i), scene.probes[i].body);
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    if (std::string& name = scene.blocks[i].inside; !name.empty() && !find_vessel(scene, name))
      back.emplace_back(SetParameter{fmt::format("blocks[{}].inside", i), std::exchange(name, "")});
  }
}

// Where the scene has each obstacle that a probe rides on, by the two names.
std::map<std::string, Pose> carriers_of(const Scene& scene) {
  std::map<std::string, Pose> poses;
  for (const Probe& probe : scene.probes) {
    for (const Obstacle& obstacle : scene.obstacles) {
      if (probe.has_place() && !probe.body.empty() && obstacle.name == probe.body)
        poses.emplace(probe.name + '\n' + probe.body, pose_of(obstacle, glm::dvec3(0)));
    }
  }
  return poses;
}

bool has_sound_theory(const Scene& scene, std::size_t probe) {
  try {
    Formula(scene, probe)(0, {});
    return true;
  } catch (const SceneError&) {
    return false;
  }
}

}  // namespace

References::References(const Scene& scene) : ids_(scene.ids), carriers_(carriers_of(scene)) {}

void References::mend(Scene& scene, std::vector<Action>& back) const {
  carry_probes(scene, back);
  clear_lost_names(scene, back);
  renumber_tracks(scene, back);
  renumber_pinned(scene, back);
  renumber_theories(scene, back);
}

// A probe goes with an obstacle that is put somewhere else.
void References::carry_probes(Scene& scene, std::vector<Action>& back) const {
  const std::map<std::string, Pose> now = carriers_of(scene);
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    Probe& probe = scene.probes[i];
    const std::string key = probe.name + '\n' + probe.body;
    if (!carriers_.contains(key) || !now.contains(key)) continue;
    const auto& [from, to] = std::tie(carriers_.at(key), now.at(key));
    if (from.centre == to.centre && from.orientation == to.orientation) continue;
    back.emplace_back(SetParameter{fmt::format("probes[{}].at", i),
                                   std::exchange(probe.at, to.to_world(from.to_local(probe.at)))});
  }
}

// A track goes with its parameter.
void References::renumber_tracks(Scene& scene, std::vector<Action>& back) const {
  if (scene.tracks.empty()) return;
  const std::vector<Track> before = std::exchange(scene.tracks, {});
  const Parameters all = read_parameters(scene);
  for (const Track& track : before) {
    const std::string key = renumbered(track.parameter, ids_, scene.ids).value_or("");
    if (std::any_of(all.begin(), all.end(), [&](const Parameter& row) { return row.key == key; }))
      scene.tracks.push_back({key, track.keys});
  }
  if (scene.tracks.size() < before.size()) back.emplace_back(SetTracks{before});
}

void References::renumber_pinned(Scene& scene, std::vector<Action>& back) const {
  if (scene.ids == ids_) return;
  const std::vector<std::string> before = words_in(scene.pinned);
  std::vector<std::string> kept;
  for (const std::string& key : before) {
    if (const auto now = renumbered(key, ids_, scene.ids)) kept.push_back(*now);
  }
  if (kept.size() < before.size()) back.emplace_back(SetParameter{"pinned", scene.pinned});
  scene.pinned = fmt::format("{}", fmt::join(kept, ","));
}

// One that names what is gone is cleared.
void References::renumber_theories(Scene& scene, std::vector<Action>& back) const {
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    std::string& theory = scene.probes[i].theory;
    const std::optional<SceneItem> was = ids_.find(scene.ids.of({ItemList::probes, i}));
    if (theory.empty()) continue;
    const std::string before = theory;
    if (was) theory = renumbered(before, ids_, scene.ids).value_or("");
    if (!theory.empty() && has_sound_theory(scene, i)) continue;
    theory.clear();
    if (was) back.emplace_back(SetParameter{path_of(*was) + ".theory", before});
  }
}

}  // namespace spindrift
