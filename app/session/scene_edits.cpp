#include "session/scene_edits.hpp"

#include <algorithm>
#include <cctype>

#include "scene/items.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"
#include "session/key_lanes.hpp"
#include "session/stance.hpp"

namespace spindrift {
namespace {

template <class Item>
void erase_at(std::vector<Item>& items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

// Only where it stands alone, and is no part of a longer name.
std::string with_word_replaced(std::string text, const std::string& word, const std::string& by) {
  const auto is_in_a_name = [&](std::size_t at) {
    return at < text.size() && (std::isalnum(text[at] & 0xFF) != 0 ||
                                std::string_view("_.[]").find(text[at]) != std::string_view::npos);
  };
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) {
    if (is_in_a_name(at - 1) || is_in_a_name(at + word.size())) continue;
    text.replace(at, word.size(), by);
    at += by.size();
  }
  return text;
}

// Where a theory cannot spell the new name, the edit is refused.
Edit renaming(const Scene& scene, SceneItem item, const std::string& name) {
  const auto [list, index] = item;
  if (list == ItemList::fluids) {
    // What asks for it by name would lose that name, and undo could not bring it back.
    if (name.empty()) throw SceneError(path_of(item) + ".name", "a fluid needs a name");
    Fluid fluid = scene.fluids[index];
    fluid.name = name;
    return {PlaceFluid{index, fluid}};
  }
  if (list == ItemList::substances) {
    Substance substance = scene.substances[index];
    substance.name = name;
    return {PlaceSubstance{index, substance}};
  }
  const std::string key = path_of(item) + ".name";
  const std::string old = std::get<std::string>(read_parameter(scene, key).get());
  const std::vector<std::string> obstacles = names_of(scene.obstacles);
  const bool is_the_one_named =
      list == ItemList::obstacles && !old.empty() &&
      std::find(obstacles.begin(), obstacles.end(), old) - obstacles.begin() ==
          static_cast<std::ptrdiff_t>(index);
  Edit edit{SetParameter{key, name}};
  for (const Parameter& row : read_parameters(scene)) {
    const bool names_an_obstacle = row.key == "two_scale.obstacle" || row.key.ends_with("].body") ||
                                   row.key.ends_with("].inside");
    if (is_the_one_named && names_an_obstacle && row.get() == Value(old))
      edit.emplace_back(SetParameter{row.key, name});
    if (list != ItemList::probes || !row.key.ends_with("].theory")) continue;
    const Value theory = with_word_replaced(std::get<std::string>(row.get()), old, name);
    if (theory != row.get()) edit.emplace_back(SetParameter{row.key, theory});
  }
  return edit;
}

// What has changed its shape, its model or its file has its geometry made again.
void set_and_rebuild(Scene& scene, const std::string& key, const Value& value) {
  const double spacing = scene.spacing;
  find_parameter(scene, key).set(value);
  if (scene.spacing != spacing) scene.auto_spacing = false;
  const std::optional<SceneItem> owner = owner_of(scene, key);
  if (!owner) return;
  if (owner->list == ItemList::obstacles) {
    Obstacle& obstacle = scene.obstacles[owner->index];
    obstacle.mesh = nullptr;
    obstacle.heights = nullptr;
    obstacle.is_sculpted = false;
    obstacle.landscape = {};
    obstacle.model = {.kind = obstacle.shape == Shape::mesh ? ModelKind::cup : ModelKind::file};
    obstacle.scale = obstacle.size.y;
    if (obstacle.shape == Shape::plane || obstacle.shape == Shape::terrain) obstacle.density = 0;
  }
  if (owner->list == ItemList::blocks && (key.ends_with(".file") || key.ends_with(".model"))) {
    Block& block = scene.blocks[owner->index];
    block.mesh = nullptr;
    block.particles = nullptr;
    if (key.ends_with(".model")) block.model.file.clear();
    if (block.is_from_particles()) block.max = block.min;  // for it to go where its file has it
  }
}

// A model's origin may be anywhere, so a mesh turns and grows on its centre instead.
Action setting_of_mesh(const Obstacle& before, std::size_t index, const SetParameter& set) {
  Obstacle after = before;
  find_among(parameters_of(after), set.key.substr(set.key.find('.') + 1)).set(set.value);
  if (after.scale == before.scale && after.rotation == before.rotation) return set;
  put_centre(after, centre_of(before));
  return ChangeObstacle{index, after, set.seconds};
}

template <class Item>
Item copy_of(const std::vector<Item>& items, std::size_t index) {
  Item copy = items.at(index);
  if (!copy.name.empty()) copy.name = unused_name(copy.name, names_of(items));
  return copy;
}

Change adding_a_copy(const Scene& scene, SceneItem item, Duration seconds) {
  const auto [list, index] = item;
  switch (list) {
    case ItemList::emitters:
      return AddSource{copy_of(scene.emitters, index)};
    case ItemList::drains:
      return AddSource{copy_of(scene.drains, index)};
    case ItemList::fields:
      return AddSource{copy_of(scene.fields, index)};
    case ItemList::lamps:
      return AddSource{copy_of(scene.lamps, index)};
    case ItemList::obstacles: {
      Obstacle copy = copy_of(scene.obstacles, index);
      copy.position += room_beside(scene, item);  // or it would grow inside the first
      return AddObstacle{copy, seconds};
    }
    case ItemList::probes:
      return AddProbe{copy_of(scene.probes, index)};
    case ItemList::region_boxes:
      return AddRegionBox{index == 0 ? scene.region.box : scene.more_boxes.at(index - 1)};
    case ItemList::fluids:
      return PlaceFluid{scene.fluids.size(), copy_of(scene.fluids, index)};
    case ItemList::substances:
      return PlaceSubstance{scene.substances.size(), copy_of(scene.substances, index)};
    default:
      return [copy = copy_of(scene.blocks, index)](Scene& own) { own.blocks.push_back(copy); };
  }
}

void remove_tank(Scene& scene) {
  const Extent tank = extent_of(Shape::container, tank_of(scene, glm::dvec3(0)));
  scene.container.reset();
  scene.flume = {};
  if (std::any_of(scene.obstacles.begin(), scene.obstacles.end(),
                  [](const Obstacle& one) { return one.shape == Shape::plane; }))
    return;
  scene.obstacles.push_back({.shape = Shape::plane,
                             .name = unused_name("ground", names_of(scene.obstacles)),
                             .position = {tank.centre().x, tank.low.y, tank.centre().z}});
}

Change removing_one(const Scene& scene, SceneItem item) {
  const auto [list, index] = item;
  if (item.is_source()) return RemoveSource{list, index};
  if (list == ItemList::obstacles) return RemoveObstacle{index};
  if (list == ItemList::probes) return RemoveProbe{index};
  if (list == ItemList::region_boxes) return RemoveRegionBox{index};
  if (item.is_side()) {
    SideWorks flume = scene.flume;
    if (list == ItemList::inlets) erase_at(flume.inlets, index);
    if (list == ItemList::outlets) erase_at(flume.outlets, index);
    if (list == ItemList::wave_makers) erase_at(flume.wave_makers, index);
    if (list == ItemList::absorbers) erase_at(flume.absorbers, index);
    return flume_action(flume);
  }
  return [item](Scene& own) {
    if (item.list == ItemList::tank) remove_tank(own);
    if (item.list == ItemList::blocks) erase_at(own.blocks, item.index);
    if (item.list == ItemList::fluids) remove_fluid(own, item.index);
    if (item.list == ItemList::substances) remove_substance(own, item.index);
    own.ids.erase(item);
    if (own.blocks.empty() && !own.has_inflow())
      throw InputError("That is the scene's only water; add an emitter or another block first");
  };
}

}  // namespace

void Draft::add(const Edit& more) {
  for (const Change& change : more) {
    std::visit(Overloaded{[&](const Action& action) { spindrift::edit(scene_, action); },
                          [&](const Rebuild& anew) { rebuild(scene_, anew); }},
               change);
    edit_.push_back(change);
  }
}

SetFlume flume_action(const SideWorks& flume) {
  return {flume.inlets, flume.outlets, flume.wave_makers, flume.absorbers};
}

Edit setting(const Scene& scene, const std::string& key, const Value& value, Duration seconds) {
  Scene changed = scene;
  const Parameter parameter = find_parameter(changed, key);
  const std::optional<SceneItem> owner = owner_of(scene, key);
  parameter.set(value);
  if (is_of_a_key(key)) return keys_as_in(changed, lane_of(changed, key), seconds);
  if (owner && key.ends_with("].name"))
    return renaming(scene, *owner, std::get<std::string>(value));
  if (owner && owner->is_side() && parameter.required) return {flume_action(changed.flume)};
  if (parameter.effect == Effect::restarts || parameter.required)
    return {[=](Scene& own) { set_and_rebuild(own, key, value); }};
  const SetParameter set{key, value, seconds};
  if (const std::optional<std::size_t> i = parameter.obstacle; i && scene.obstacles[*i].mesh) {
    if (key.ends_with(".model") && !scene.obstacles[*i].model.file.empty())
      return {set, SetParameter{path_of({ItemList::obstacles, *i}) + ".file", std::string()}};
    return {setting_of_mesh(scene.obstacles[*i], *i, set)};
  }
  return {set};
}

bool can_be_duplicated(SceneItem item) {
  return item.list != ItemList::tank && !item.is_side();
}

Edit duplicating(const Scene& scene, std::span<const SceneItem> items, Duration seconds) {
  Draft draft(scene);
  for (const SceneItem item : items) {
    if (!can_be_duplicated(item)) continue;
    const SceneItem copy{item.list, draft.scene().ids.count(item.list)};
    draft.add({adding_a_copy(draft.scene(), item, seconds)});
    if (auto placed = stance_of(scene, item); placed && item.list != ItemList::obstacles) {
      placed->pose.centre += room_beside(scene, item);
      draft.add(placing(draft.scene(), copy, placed->pose));
    }
    std::vector<Track> tracks = draft.scene().tracks;
    for (const Track& track : scene.tracks) {
      if (owner_of(scene, track.parameter) == item)
        tracks.push_back(
            {path_of(copy) + track.parameter.substr(path_of(item).size()), track.keys});
    }
    if (tracks != draft.scene().tracks) draft.add({SetTracks{tracks}});
  }
  return draft.edit();
}

Edit removing(const Scene& scene, std::span<const SceneItem> items) {
  Draft draft(scene);
  const ItemIds before = draft.scene().ids;
  for (const SceneItem item : items) {
    if (const std::optional<SceneItem> now = draft.scene().ids.find(before.of(item)))
      draft.add({removing_one(draft.scene(), *now)});
  }
  return draft.edit();
}

}  // namespace spindrift
