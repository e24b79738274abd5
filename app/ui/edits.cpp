#include "ui/edits.hpp"

#include <fmt/core.h>

#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"
#include "session/calibration.hpp"

namespace spindrift {
namespace {

// For an action that adds to the end of a list.
void add_and_select(Sandbox& sandbox, const Action& action, ItemList list) {
  if (sandbox.act(action))
    sandbox.selection.select(
        {list, sandbox.scene().counts().at(static_cast<std::size_t>(list)) - 1});
}

// A model's origin may be anywhere, so a mesh turns and grows on its centre instead. Returns the
// obstacle so changed, or none if the value neither turns nor scales it.
std::optional<Obstacle> turned_on_centre(const Obstacle& before, const Parameter& parameter,
                                         const Value& value) {
  Obstacle after = before;
  find_among(parameters_of(after), parameter.key.substr(parameter.key.find('.') + 1)).set(value);
  if (after.scale == before.scale && after.rotation == before.rotation) return std::nullopt;
  put_centre(after, centre_of(before));
  return after;
}

// Gives it a name, if it has none.
std::string name_obstacle(Sandbox& sandbox, std::size_t index) {
  const std::vector<Obstacle>& obstacles = sandbox.scene().obstacles;
  if (obstacles[index].name.empty()) {
    sandbox.act(SetParameter{fmt::format("obstacles[{}].name", index),
                             unused_name(name_of(obstacles[index].shape), names_of(obstacles))});
  }
  return obstacles[index].name;
}

}  // namespace

void set_parameter(Sandbox& sandbox, const Parameter& parameter, const Value& value) {
  if (parameter.effect == Effect::restarts) {
    return sandbox.restart_with([&](Scene& changed) {
      find_parameter(changed, parameter.key).set(value);
      if (changed.spacing != sandbox.scene().spacing) changed.auto_spacing = false;
    });
  }
  sandbox.notices.attempt([&] {
    Action action = SetParameter{parameter.key, value, sandbox.duration()};
    if (const std::optional<std::size_t> i = parameter.obstacle;
        i && sandbox.scene().obstacles.at(*i).mesh) {
      if (const auto turned = turned_on_centre(sandbox.scene().obstacles[*i], parameter, value))
        action = ChangeObstacle{*i, *turned, sandbox.duration()};
    }
    sandbox.act(action);
  });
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

void add_camera_key(Sandbox& sandbox) {
  if (const auto keys = sandbox.director.keys_with_now(sandbox.scene())) sandbox.act(*keys);
}

void add_obstacle(Sandbox& sandbox, const Obstacle& obstacle) {
  add_and_select(sandbox, AddObstacle{obstacle, sandbox.duration()}, ItemList::obstacles);
}

void add_source(Sandbox& sandbox, const AddSource& add) {
  add_and_select(sandbox, add, static_cast<ItemList>(add.source.index()));
}

// It appears in the middle of the floor, as H1, P1, X1 or the next name that is free.
void add_probe(Sandbox& sandbox, ProbeKind kind) {
  const Stage stage = stage_of(sandbox.scene());
  Probe probe{.name = "", .kind = kind, .at = stage.origin + stage.extent.centre()};
  probe.at.y = stage.origin.y + stage.extent.low.y;
  if (kind == ProbeKind::velocity) probe.at.y += stage.water_height / 2;
  const char letter = std::string_view("HPXYFTUQ").at(static_cast<std::size_t>(kind));
  for (int number = 1; !is_free_probe_name(sandbox.scene().probes, probe.name); ++number) {
    probe.name = letter + std::to_string(number);
  }
  std::optional<std::size_t> obstacle = sandbox.selection.in(ItemList::obstacles);
  if (!obstacle && probe.is_load() && !sandbox.scene().obstacles.empty()) obstacle = 0;
  if (obstacle && (kind == ProbeKind::body_height || probe.is_load()))
    probe.body = name_obstacle(sandbox, *obstacle);
  if (kind == ProbeKind::torque) probe.axis = Axis::z;
  add_and_select(sandbox, AddProbe{probe}, ItemList::probes);
}

// It appears in the middle of the stage, at a third of its size.
void add_region_box(Sandbox& sandbox) {
  const Stage stage = stage_of(sandbox.scene());
  const glm::dvec3 centre = stage.origin + stage.extent.centre();
  const glm::dvec3 half = stage.extent.size() / 6.0;
  add_and_select(sandbox, AddRegionBox{{centre - half, centre + half}}, ItemList::region_boxes);
}

void remove_selected(Sandbox& sandbox) {
  const std::optional<SceneItem> item = sandbox.selection.item();
  if (!item) return;
  const auto [list, index] = *item;
  if (list == ItemList::obstacles) sandbox.act(RemoveObstacle{index});
  if (list == ItemList::probes) sandbox.act(RemoveProbe{index});
  if (list == ItemList::region_boxes && !sandbox.scene().more_boxes.empty())
    sandbox.act(RemoveRegionBox{index});
  if (list <= ItemList::fields) sandbox.act(RemoveSource{list, index});
  sandbox.selection.clear();
}

}  // namespace spindrift
