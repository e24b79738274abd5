#include "session/command.hpp"

#include <fmt/core.h>
#include <algorithm>
#include "scene/flume.hpp"
#include "scene/formula.hpp"
#include "scene/geometry.hpp"
#include "scene/layout.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"
#include "scene/validation.hpp"
#include "session/references.hpp"

namespace spindrift {
namespace {

using Inverse = std::vector<Action>;

// Setting each parameter to the value that it has checks that against its range.
template <class Item>
Item checked(Item item) {
  for (const Parameter& parameter : parameters_of(item)) parameter.set(parameter.get());
  return item;
}

// One of a scene's lists, which keeps the ids in step.
template <class Item>
struct List {
  std::vector<Item>& items;
  const char* key;
  std::size_t most;
  ItemIds* ids = nullptr;
  ItemList name{};

  Item& at(std::size_t index) const {
    if (index >= items.size()) throw SceneError(key, fmt::format("has no number {}", index));
    return items[index];
  }

  // Returns its place.
  std::size_t add(const Item& item, ListPlace place = {}) const {
    if (items.size() == most) throw SceneError(key, fmt::format("the limit is {}", most));
    const std::size_t index = place.value_or(items.size());
    if (index != items.size()) at(index);
    items.insert(items.begin() + static_cast<std::ptrdiff_t>(index), checked(item));
    if (ids != nullptr) ids->insert({name, index});
    return index;
  }

  Item remove(std::size_t index) const {
    Item gone = std::move(at(index));
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
    if (ids != nullptr) ids->erase({name, index});
    return gone;
  }
};

List<Obstacle> obstacles_of(Scene& scene) {
  return {scene.obstacles, "obstacles", kMostObstacles, &scene.ids, ItemList::obstacles};
}

List<Probe> probes_of(Scene& scene) {
  return {scene.probes, "probes", kMostProbes, &scene.ids, ItemList::probes};
}

auto sources_of(Scene& scene) {
  return std::tuple{
      List<Emitter>{scene.emitters, "emitters", kMostSources, &scene.ids, ItemList::emitters},
      List<Named<Drain>>{scene.drains, "drains", kMostSources, &scene.ids, ItemList::drains},
      List<Named<ForceField>>{scene.fields, "fields", kMostSources, &scene.ids, ItemList::fields},
      List<Named<Lamp>>{scene.lamps, "lamps", kMostLamps, &scene.ids, ItemList::lamps}};
}

// Calls change(list) with all of the region's boxes as one list, as commands number them.
template <class Change>
Inverse with_region_boxes(Scene& scene, const Change& change) {
  std::vector<RegionBox> all = scene.more_boxes;
  all.insert(all.begin(), scene.region.box);
  Inverse back = change(
      List<RegionBox>{all, "more_boxes", kMostBoxes + 1, &scene.ids, ItemList::region_boxes});
  scene.region.box = all.front();
  scene.more_boxes.assign(all.begin() + 1, all.end());
  return back;
}

// Makes its mesh or its heights again, if what they come from has changed.
void renew_geometry(Obstacle& obstacle, const Obstacle& before, const Scene& scene) {
  if (obstacle.model != before.model && obstacle.mesh == before.mesh) obstacle.mesh = nullptr;
  if (obstacle.landscape != before.landscape && obstacle.heights == before.heights) {
    obstacle.heights = nullptr;
    obstacle.is_sculpted = false;
  }
  load_geometry(obstacle, scene.carried);
}

// A side's work stays the same thing while others come and go, or while it alone changes its side.
template <class Work>
void follow_sides(ItemIds& ids, ItemList list, const std::vector<Work>& before,
                  const std::vector<Work>& after) {
  if (before.size() == after.size()) return;
  const auto lacks = [](const std::vector<Work>& all, const Work& one) {
    return std::none_of(all.begin(), all.end(), [&](const Work& other) {
      return side_of_work(other) == side_of_work(one);
    });
  };
  for (std::size_t k = before.size(); k-- > 0;) {
    if (lacks(after, before[k])) ids.erase({list, k});
  }
  for (std::size_t k = 0; k < after.size(); ++k) {
    if (lacks(before, after[k])) ids.insert({list, std::min(k, ids.count(list))});
  }
}

// Each of these does one kind of action. It checks all that it can before it changes anything.

Inverse perform(Scene& scene, const SetParameter& set) {
  const Parameter parameter = find_parameter(scene, set.key);
  const bool renames_probe = set.key.starts_with("probes[") && set.key.ends_with("].name");
  if (parameter.effect == Effect::restarts || (parameter.required && !renames_probe))
    throw SceneError(set.key, "cannot change while the scene runs");
  const Value old = parameter.get();
  const std::string environment = scene.render.environment;
  std::optional<Obstacle> before;
  if (parameter.obstacle) before = scene.obstacles[*parameter.obstacle];
  parameter.set(set.value);
  try {
    check_matter(scene);
    check_flume(scene);
    if (renames_probe) check_probe_names(scene);
    if (set.key.ends_with(".theory")) theories_of(scene);
    if (before && parameter.obstacle) {
      Obstacle renewed = scene.obstacles[*parameter.obstacle];
      renew_geometry(renewed, *before, scene);
      scene.obstacles[*parameter.obstacle] = std::move(renewed);
    }
    if (scene.render.environment != environment) {
      RenderSettings lit = scene.render;
      lit.sky_picture = nullptr;
      load_sky(lit, scene.carried);
      scene.render.sky_picture = lit.sky_picture;
    }
  } catch (...) {
    parameter.put(old);
    throw;
  }
  return parameter.is_undone ? Inverse{SetParameter{set.key, old, set.seconds}} : Inverse{};
}

Inverse perform(Scene& scene, const ChangeObstacle& change) {
  Obstacle& before = obstacles_of(scene).at(change.index);
  Obstacle changed = change.obstacle;
  changed.shape = before.shape;
  changed = checked(changed);
  check_in_order(changed.choreography.keyframes,
                 fmt::format("obstacles[{}].keyframes", change.index));
  // Its geometry may be another scene's copy, which is no change.
  if (changed.model == before.model) changed.mesh = before.mesh;
  if (changed.landscape == before.landscape) {
    changed.heights = before.heights;
    changed.is_sculpted = before.is_sculpted;
  }
  renew_geometry(changed, before, scene);
  return {ChangeObstacle{change.index, std::exchange(before, changed), change.seconds}};
}

Inverse perform(Scene& scene, const AddObstacle& add) {
  Obstacle loaded = checked(add.obstacle);
  load_geometry(loaded, scene.carried);
  return {RemoveObstacle{obstacles_of(scene).add(loaded, add.index)}};
}

Inverse perform(Scene& scene, const RemoveObstacle& remove) {
  return {AddObstacle{obstacles_of(scene).remove(remove.index), {}, remove.index}};
}

Inverse perform(Scene& scene, const SculptTerrain& stroke) {
  Obstacle& terrain = obstacles_of(scene).at(stroke.index);
  if (!terrain.heights)
    throw SceneError("obstacles", fmt::format("number {} is not terrain", stroke.index));
  sculpt(terrain, stroke.at, stroke.radius, stroke.rise);
  return {SculptTerrain{stroke.index, stroke.at, stroke.radius, -stroke.rise, stroke.seconds}};
}

Inverse perform(Scene& scene, const AddProbe& add) {
  check_probe_name(scene.probes, add.probe.name);
  return {RemoveProbe{probes_of(scene).add(add.probe, add.index)}};
}

Inverse perform(Scene& scene, const RemoveProbe& remove) {
  return {AddProbe{probes_of(scene).remove(remove.index), remove.index}};
}

Inverse perform(Scene& scene, const AddRegionBox& add) {
  return with_region_boxes(scene, [&](const List<RegionBox>& boxes) -> Inverse {
    return {RemoveRegionBox{boxes.add(add.box, add.index)}};
  });
}

Inverse perform(Scene& scene, const PlaceRegionBox& place) {
  if (place.index > scene.more_boxes.size()) return perform(scene, AddRegionBox{place.box});
  return with_region_boxes(scene, [&](const List<RegionBox>& boxes) -> Inverse {
    return {PlaceRegionBox{place.index, std::exchange(boxes.at(place.index), checked(place.box))}};
  });
}

Inverse perform(Scene& scene, const RemoveRegionBox& remove) {
  if (scene.more_boxes.empty()) throw SceneError("two_scale", "this is the region's only box");
  return with_region_boxes(scene, [&](const List<RegionBox>& boxes) -> Inverse {
    return {AddRegionBox{boxes.remove(remove.index), remove.index}};
  });
}

Inverse perform(Scene& scene, const AddSource& add) {
  const auto add_to_its_list = [&]<class Source>(const Source& source) -> Inverse {
    const auto list = std::get<List<Source>>(sources_of(scene));
    const std::size_t index = list.add(source, add.index);
    try {
      check_matter(scene);  // an emitter names its fluid
    } catch (...) {
      list.remove(index);
      throw;
    }
    return {RemoveSource{list.name, index}};
  };
  return std::visit(add_to_its_list, add.source);
}

Inverse perform(Scene& scene, const RemoveSource& remove) {
  const auto [emitters, drains, fields, lamps] = sources_of(scene);
  if (remove.list == lamps.name) return {AddSource{lamps.remove(remove.index), remove.index}};
  if (remove.list == drains.name) return {AddSource{drains.remove(remove.index), remove.index}};
  if (remove.list == fields.name) return {AddSource{fields.remove(remove.index), remove.index}};
  if (scene.blocks.empty() && scene.flume.inlets.empty() && scene.emitters.size() == 1)
    throw SceneError("emitters", "this is the scene's only water; set its speed to 0 instead");
  return {AddSource{emitters.remove(remove.index), remove.index}};
}

// These two rename what others ask for, all over the scene, so they are tried on a copy. No
// action takes an addition back: some of it may have been poured.
Inverse perform(Scene& scene, const PlaceFluid& place) {
  Scene changed = scene;
  Inverse back;
  if (place.index < scene.fluids.size()) {
    replace_fluid(changed, place.index, checked(place.fluid));
    back = {PlaceFluid{place.index, scene.fluids[place.index]}};
  } else {
    List<Fluid>{changed.fluids, "fluids", kMostFluids}.add(place.fluid);
  }
  check_matter(changed);
  scene = std::move(changed);
  return back;
}

Inverse perform(Scene& scene, const PlaceSubstance& place) {
  Scene changed = scene;
  Inverse back;
  if (place.index < scene.substances.size()) {
    replace_substance(changed, place.index, checked(place.substance));
    back = {PlaceSubstance{place.index, scene.substances[place.index]}};
  } else {
    List<Substance>{changed.substances, "substances", kMostSubstances}.add(place.substance);
  }
  check_matter(changed);
  scene = std::move(changed);
  return back;
}

Inverse perform(Scene& scene, const SetCameraKeys& set) {
  std::vector<CameraKey> keys;
  for (const CameraKey& key : set.keys) {
    if (keys.empty() || key.time > keys.back().time)
      List<CameraKey>{keys, "camera_keys", kMostKeyframes}.add(key);
  }
  return {SetCameraKeys{std::exchange(scene.camera_keys, keys)}};
}

Inverse perform(Scene& scene, const SetFlume& set) {
  Scene changed = scene;
  changed.flume = {set.inlets, set.outlets, set.wave_makers, set.absorbers};
  for (const Parameter& parameter : all_parameters(changed)) parameter.set(parameter.get());
  check_matter(changed);
  check_flume(changed);
  if (changed.blocks.empty() && !changed.has_inflow())
    throw SceneError("inlets", "this is the scene's only water; set its speed to 0 instead");
  const auto [inlets, outlets, wave_makers, absorbers] = std::exchange(scene.flume, changed.flume);
  follow_sides(scene.ids, ItemList::inlets, inlets, set.inlets);
  follow_sides(scene.ids, ItemList::outlets, outlets, set.outlets);
  follow_sides(scene.ids, ItemList::wave_makers, wave_makers, set.wave_makers);
  follow_sides(scene.ids, ItemList::absorbers, absorbers, set.absorbers);
  return {SetFlume{inlets, outlets, wave_makers, absorbers}};
}

Inverse perform(Scene& scene, const SetTankKeys& set) {
  if (!scene.container) throw SceneError("container", "the scene has none");
  Scene changed = scene;
  std::vector<Keyframe>& keys = changed.container.value().choreography.keyframes;
  keys.clear();
  for (const Keyframe& key : set.keyframes)
    List<Keyframe>{keys, "container.keyframes", kMostKeyframes}.add(key);
  check_in_order(keys, "container.keyframes");
  check_flume(changed);
  return {SetTankKeys{std::exchange(scene.container->choreography.keyframes, keys)}};
}

// A parameter that gets its first track must get its own value back too.
Inverse perform(Scene& scene, const SetTracks& set) {
  Scene changed = scene;
  changed.tracks.clear();
  Inverse back{SetTracks{scene.tracks}};
  for (const Track& track : set.tracks) {
    if (track.keys.size() > kMostKeyframes)
      throw SceneError(track.parameter, fmt::format("the limit is {} keys", kMostKeyframes));
    List<Track>{changed.tracks, "tracks", kMostTracks}.add(track);
    const Parameter driven = read_parameter(scene, track.parameter);
    for (TrackKey key : track.keys) parameters_of(key, driven).front().set(key.time);
    if (track_of(scene, track.parameter) == nullptr)
      back.emplace_back(SetParameter{track.parameter, driven.get()});
  }
  check_tracks(changed);
  scene.tracks = set.tracks;
  return back;
}

// Gestures are no part of the scene, and are only checked.
Inverse perform(Scene& /*scene*/, const MoveHand& /*move*/) {
  return {};
}

Inverse perform(Scene& scene, const PullBody& pull) {
  obstacles_of(scene).at(pull.index);
  return {};
}

Inverse perform(Scene& /*scene*/, const HoldHose& hold) {
  checked(Emitter{"", hold.nozzle.value_or(Nozzle())});
  return {};
}

Inverse perform(Scene& /*scene*/, const HoldEraser& hold) {
  checked(hold.drain.value_or(Drain()));
  return {};
}

Inverse perform(Scene& scene, const HoldDye& hold) {
  return perform(scene, HoldEraser{hold.ball});
}

}  // namespace

std::vector<Action> edit(Scene& scene, const Action& action) {
  scene.ids.cover(scene.counts());
  const References references(scene);
  Inverse back = std::visit([&](const auto& own) { return perform(scene, own); }, action);
  scene.ids.cover(scene.counts());
  references.mend(scene, back);
  return back;
}

bool is_gesture(const Action& action) {
  return std::holds_alternative<MoveHand>(action) || std::holds_alternative<PullBody>(action) ||
         std::holds_alternative<HoldHose>(action) || std::holds_alternative<HoldEraser>(action) ||
         std::holds_alternative<HoldDye>(action);
}

Effect effect_of(const Action& action, const Scene& scene) {
  const Overloaded cases{
      [&](const SetParameter& set) { return read_parameter(scene, set.key).effect; },
      []<class Kind>(const Kind& /*any other*/) {
        if constexpr (requires { Kind::kEffect; }) return Kind::kEffect;
        return Effect::edits;
      }};
  return std::visit(cases, action);
}

}  // namespace spindrift
