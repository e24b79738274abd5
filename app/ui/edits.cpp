#include "ui/edits.hpp"

#include <algorithm>

#include "io/scanning.hpp"
#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "session/calibration.hpp"
#include "session/key_lanes.hpp"
#include "session/scene_edits.hpp"

namespace spindrift {
namespace {

const Parameter* row_in(const Parameters& all, const std::string& key) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Parameter& row) { return row.key == key; });
  return found != all.end() ? &*found : nullptr;
}

// That key, and the like ones of the other things that are chosen.
std::vector<std::string> keys_like(const Sandbox& sandbox, const std::string& key) {
  std::vector<std::string> keys{key};
  const std::optional<SceneItem> owner = owner_of(sandbox.scene(), key);
  if (!owner || !sandbox.selection.has(*owner) || is_of_a_key(key)) return keys;
  const std::string ending = key.substr(path_of(*owner).size());
  if (is_among(ending, ".name .position .at .min .max .side")) return keys;
  const Parameters all = read_parameters(sandbox.scene());
  for (const SceneItem other : sandbox.selection.items()) {
    if (other != owner && other.list == owner->list &&
        row_in(all, path_of(other) + ending) != nullptr)
      keys.push_back(path_of(other) + ending);
  }
  return keys;
}

}  // namespace

void set_parameter(Sandbox& sandbox, const std::string& key, const Value& value) {
  if (is_among(key, "camera.target camera.distance camera.yaw camera.pitch")) {
    Scene changed;  // the window's camera is no part of the document until that is saved
    changed.camera = sandbox.director.settings(sandbox.scene());
    find_parameter(changed, key).put(value);
    return sandbox.director.place(changed.camera);
  }
  const std::optional<ChosenKey> chosen = sandbox.selection.key();
  const bool is_done = sandbox.edit([&] {
    Draft draft(sandbox.scene());
    for (const std::string& each : keys_like(sandbox, key))
      draft.add(setting(draft.scene(), each, value, sandbox.duration()));
    return draft.edit();
  });
  if (!is_done || !chosen || !key.ends_with("].time")) return;
  if (const auto moved = key_at(sandbox.scene(), chosen->lane, std::get<double>(value)))
    sandbox.selection.select(ChosenKey{chosen->lane, *moved});  // it may have passed another
}

void set_detail(Sandbox& sandbox, std::optional<double> particles) {
  sandbox.restart_with([&](Scene& changed) {
    changed.auto_spacing = !particles;
    if (particles) changed.spacing = spacing_for(sandbox.scene(), *particles);
  });
}

void toggle_slow_motion(Sandbox& sandbox) {
  sandbox.act(SetParameter{"playback.speed", sandbox.scene().playback.speed < 1 ? 1 : 0.25});
}

void add_and_select(Sandbox& sandbox, const std::function<Edit()>& make) {
  const ItemIds before = sandbox.scene().ids;
  if (!sandbox.edit(make)) return;
  bool is_first = true;
  for (const SceneItem item : items_of(sandbox.scene())) {
    if (before.find(sandbox.scene().ids.of(item))) continue;
    std::exchange(is_first, false) ? sandbox.selection.select(item) : sandbox.selection.add(item);
  }
}

void add_obstacle(Sandbox& sandbox, const Obstacle& obstacle) {
  add_and_select(sandbox, [&] { return Edit{AddObstacle{obstacle, sandbox.duration()}}; });
}

void select_all(Sandbox& sandbox) {
  sandbox.selection.clear();
  for (const SceneItem item : items_of(sandbox.scene())) {
    if (item.list <= ItemList::probes) sandbox.selection.add(item);
  }
}

void duplicate_selected(Sandbox& sandbox) {
  add_and_select(sandbox, [&] {
    return duplicating(sandbox.scene(), sandbox.selection.items(), sandbox.duration());
  });
}

void remove_selected(Sandbox& sandbox) {
  if (const std::optional<ChosenKey> key = sandbox.selection.key())
    return remove_key(sandbox, key->lane, key->index);
  if (sandbox.edit([&] { return removing(sandbox.scene(), sandbox.selection.items()); }))
    sandbox.selection.clear();
}

std::optional<bool> is_visible(const Parameters& all, SceneItem item) {
  const Parameter* const row = row_in(all, path_of(item) + ".visible");
  return row != nullptr ? std::optional(std::get<bool>(row->get())) : std::nullopt;
}

void hide_selected(Sandbox& sandbox) {
  sandbox.edit([&] {
    const Parameters all = read_parameters(sandbox.scene());
    const std::vector<SceneItem> items = sandbox.selection.items();
    const bool shows = std::none_of(items.begin(), items.end(),
                                    [&](SceneItem item) { return is_visible(all, item) == true; });
    Edit edit;
    for (const SceneItem item : items) {
      if (is_visible(all, item) == !shows)
        edit.emplace_back(SetParameter{path_of(item) + ".visible", shows});
    }
    return edit;
  });
}

void add_key(Sandbox& sandbox, const std::string& lane, double time) {
  sandbox.edit([&] {
    return adding_key(sandbox.scene(), lane, time,
                      sandbox.director.view_for_a_key(sandbox.scene()));
  });
}

void remove_key(Sandbox& sandbox, const std::string& lane, std::size_t key) {
  const std::optional<SceneItem> owner = sandbox.selection.item();
  const bool was_chosen = sandbox.selection.key().has_value();
  if (!sandbox.edit([&] { return removing_key(sandbox.scene(), lane, key); }) || !was_chosen)
    return;
  owner ? sandbox.selection.select(*owner) : sandbox.selection.clear();
}

void key_selected(Sandbox& sandbox) {
  for (const SceneItem item : sandbox.selection.items()) {
    if (item.is_solid()) add_key(sandbox, path_of(item), sandbox.time());
    if (item.is_source()) add_key(sandbox, path_of(item) + ".position", sandbox.time());
  }
}

}  // namespace spindrift
