#include "session/command.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scene/geometry.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

template <class Item>
Item checked(Item item) {
  for (const Parameter& parameter : parameters_of(item)) parameter.set(parameter.get());
  return item;
}

template <class Item>
auto place_in(std::vector<Item>& list, const char* key, std::size_t index) {
  if (index >= list.size()) throw SceneError(key, fmt::format("has no number {}", index));
  return list.begin() + static_cast<std::ptrdiff_t>(index);
}

template <class Item>
Item& add_to(std::vector<Item>& list, const char* key, std::size_t most, const Item& item,
             ListPlace index = {}) {
  if (list.size() == most) throw SceneError(key, fmt::format("the limit is {}", most));
  return *list.insert(index.value_or(list.size()) == list.size()
                          ? list.end()
                          : place_in(list, key, index.value_or(0)),
                      checked(item));
}

// Makes its mesh or its heights again, if what they come from has changed.
void renew_geometry(Obstacle& obstacle, const Obstacle& before) {
  if (obstacle.model != before.model && obstacle.mesh == before.mesh) obstacle.mesh = nullptr;
  if (obstacle.landscape != before.landscape && obstacle.heights == before.heights) {
    obstacle.heights = nullptr;
    obstacle.is_sculpted = false;
  }
  load_geometry(obstacle);
}

void remove_source(Scene& scene, const SourcePlace& place) {
  const auto from = [&](auto& list, const char* key) {
    list.erase(place_in(list, key, place.index));
  };
  if (place.list == SourceList::drains) return from(scene.drains, "drains");
  if (place.list == SourceList::fields) return from(scene.fields, "fields");
  if (scene.blocks.empty() && scene.emitters.size() == 1)
    throw SceneError("emitters", "this is the scene's only water; set its speed to 0 instead");
  from(scene.emitters, "emitters");
}

void edit_in_place(Scene& scene, const Action& action) {
  const Overloaded cases{
      [&](const SetParameter& set) {
        const Parameter parameter = find_parameter(scene, set.key);
        if (parameter.restarts || parameter.required)
          throw SceneError(set.key, "cannot change while the scene runs");
        const std::vector<Obstacle> before = scene.obstacles;
        parameter.set(set.value);
        if (set.key == "render.environment") scene.render.sky_picture = nullptr;
        load_sky(scene.render);
        for (std::size_t i = 0; i < before.size(); ++i)
          renew_geometry(scene.obstacles[i], before[i]);
      },
      [&](const ChangeObstacle& change) {
        Obstacle& before = *place_in(scene.obstacles, "obstacles", change.index);
        Obstacle changed = change.obstacle;
        changed.shape = before.shape;
        changed = checked(changed);
        // Its geometry may be another scene's copy, which is no change.
        if (changed.model == before.model) changed.mesh = before.mesh;
        if (changed.landscape == before.landscape) {
          changed.heights = before.heights;
          changed.is_sculpted = before.is_sculpted;
        }
        renew_geometry(changed, before);
        before = changed;
      },
      [&](const AddObstacle& add) {
        load_geometry(
            add_to(scene.obstacles, "obstacles", kMostObstacles, add.obstacle, add.index));
      },
      [&](const RemoveObstacle& remove) {
        scene.obstacles.erase(place_in(scene.obstacles, "obstacles", remove.index));
      },
      [&](const PlaceRegionBox& place) {
        if (place.index > scene.more_boxes.size())
          return static_cast<void>(add_to(scene.more_boxes, "more_boxes", kMostBoxes, place.box));
        (place.index == 0 ? scene.region.box : scene.more_boxes[place.index - 1]) =
            checked(place.box);
      },
      [&](const RemoveRegionBox& remove) {
        const auto gone =
            place_in(scene.more_boxes, "more_boxes", std::max<std::size_t>(remove.index, 1) - 1);
        if (remove.index == 0) scene.region.box = *gone;
        scene.more_boxes.erase(gone);
      },
      [&](const AddProbe& add) {
        check_probe_name(scene.probes, add.probe.name);
        add_to(scene.probes, "probes", kMostProbes, add.probe, add.index);
      },
      [&](const RemoveProbe& remove) {
        scene.probes.erase(place_in(scene.probes, "probes", remove.index));
      },
      [&](const SculptTerrain& stroke) {
        Obstacle& terrain = *place_in(scene.obstacles, "obstacles", stroke.index);
        if (!terrain.heights)
          throw SceneError("obstacles", fmt::format("number {} is not terrain", stroke.index));
        sculpt(terrain, stroke.at, stroke.radius, stroke.rise);
      },
      [&](const AddSource& add) {
        std::visit(Overloaded{[&](const Emitter& one) {
                                add_to(scene.emitters, "emitters", kMostSources, one, add.index);
                              },
                              [&](const Drain& one) {
                                add_to(scene.drains, "drains", kMostSources, one, add.index);
                              },
                              [&](const ForceField& one) {
                                add_to(scene.fields, "fields", kMostSources, one, add.index);
                              }},
                   add.source);
      },
      [&](const RemoveSource& remove) { remove_source(scene, remove.place); },
      [&](const PullBody& pull) { place_in(scene.obstacles, "obstacles", pull.index); },
      [](const HoldHose& hold) {
        checked(Emitter{"", hold.nozzle.value_or(Nozzle())});
      },
      [](const HoldEraser& hold) { checked(hold.drain.value_or(Drain())); },
      [](const HoldDye& hold) { checked(hold.ball.value_or(Drain())); },
      [&](const PlaceFluid& place) {
        if (place.index >= scene.fluids.size())
          return static_cast<void>(add_to(scene.fluids, "fluids", kMostFluids, place.fluid));
        replace_fluid(scene, place.index, checked(place.fluid));
      },
      [&](const PlaceSubstance& place) {
        if (place.index >= scene.substances.size())
          return static_cast<void>(
              add_to(scene.substances, "substances", kMostSubstances, place.substance));
        replace_substance(scene, place.index, checked(place.substance));
      },
      [&](const SetCameraKeys& set) {
        scene.camera_keys.clear();
        for (const CameraKey& key : set.keys) {
          if (scene.camera_keys.empty() || key.time > scene.camera_keys.back().time)
            add_to(scene.camera_keys, "camera_keys", kMostKeyframes, key);
        }
      },
      [](const MoveHand&) {}};
  std::visit(cases, action);
}

}  // namespace

bool is_cosmetic(const Action& action) {
  const auto* const set = std::get_if<SetParameter>(&action);
  if (set == nullptr) return std::holds_alternative<SetCameraKeys>(action);
  return set->key.starts_with("render.") || set->key.starts_with("surface.") ||
         set->key == "playback.fps" || set->key == "camera.turntable" ||
         set->key == "interaction.tool";
}

void edit(Scene& scene, const Action& action) {
  Scene edited = scene;
  edit_in_place(edited, action);
  // Or the scene could be saved, and not opened again.
  check_matter(edited);
  if (!has_obstacle(edited, edited.region.obstacle)) edited.region.obstacle.clear();
  for (Probe& probe : edited.probes) {
    if (!has_obstacle(edited, probe.body)) probe.body.clear();
  }
  scene = std::move(edited);
}

}  // namespace spindrift
