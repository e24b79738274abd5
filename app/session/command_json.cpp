#include "session/command_json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_reader.hpp"
#include "scene/scene_writer.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

void move_action(FieldMover::Way way, Json& json, Action& action, const Scene& scene) {
  const FieldMover mover(way);
  std::visit(Overloaded{[&](ChangeObstacle& change) { mover.move_change(json, change, scene); },
                        [&](auto& other) { mover.move_all(json, other); }},
             action);
}

std::string_view name_of(const Action& action) {
  return std::visit([]<class Kind>(const Kind& /*own*/) { return Kind::kName; }, action);
}

Action action_called(const std::string& name) {
  for (std::size_t k = 0; k < std::variant_size_v<Action>; ++k) {
    if (auto action = alternative_at<Action>(k); name_of(action) == name) return action;
  }
  throw InputError("a command is of an unknown kind");
}

}  // namespace

std::size_t FieldMover::moved_count(Json& json, std::size_t now, std::size_t most) const {
  if (!is_reading_) json = now;
  if (!json.is_number_unsigned() || json > most)
    throw InputError(fmt::format("{} must be a whole number up to {}", excerpt(json.dump()), most));
  return json;
}

Value FieldMover::moved_value(Json& json, const Value& now) const {
  Value value = now;
  move(json, value);
  const auto* const vector = std::get_if<glm::dvec3>(&value);
  const auto* const number = std::get_if<double>(&value);
  if (value.index() != now.index() || (vector != nullptr && glm::length(*vector) > 1e9) ||
      (number != nullptr && std::abs(*number) > 1e9))
    throw InputError(excerpt(json.dump()) + " is out of place or out of range");
  return value;
}

void FieldMover::move(Json& json, Value& value) const {
  if (!is_reading_) json = to_json(value);
  const std::optional<Value> found = value_in(json);
  if (!found) throw InputError(excerpt(json.dump()) + " is not a value");
  value = *found;
}

void FieldMover::move(Json& json, std::size_t& number) const {
  number = moved_count(json, number, kMostBlocks);
}

void FieldMover::move(Json& json, ItemList& source_list) const {
  source_list = static_cast<ItemList>(moved_count(json, static_cast<std::size_t>(source_list),
                                                  static_cast<std::size_t>(ItemList::lamps)));
}

void FieldMover::move(Json& json, Nozzle& nozzle) const {
  Emitter emitter{"", nozzle};
  move(json, emitter);
  nozzle = emitter.nozzle;
}

void FieldMover::move(Json& json, Obstacle& obstacle) const {
  std::vector<Keyframe>& keys = obstacle.choreography.keyframes;
  keys.resize(moved_count(json["keyframes"], keys.size(), kMostKeyframes));
  move_rows(json, {parameters_of(obstacle).front()});  // its shape, on which the rest depend
  move_rows(json, parameters_of(obstacle));
}

void FieldMover::move(Json& json, Track& track) const {
  move_rows(json, parameters_of(track));
  move(json["keys"], track.keys);
}

// A row that is left out keeps its value.
void FieldMover::move_rows(Json& json, const Parameters& parameters) const {
  for (const Parameter& parameter : parameters) {
    if (is_reading_ && !json.contains(parameter.key)) continue;
    Value value = parameter.get();
    move(json[parameter.key], value);
    if (is_reading_) parameter.set(value);
  }
}

void FieldMover::move_field(Json& json, const std::string& name,
                            decltype(AddSource::source)& source) const {
  auto list = static_cast<ItemList>(source.index());
  move(json["list"], list);
  if (is_reading_)
    source = alternative_at<decltype(AddSource::source)>(static_cast<std::size_t>(list));
  std::visit([&](auto& own) { move(json[name], own); }, source);
}

void FieldMover::move_field(Json& json, const std::string& name,
                            std::vector<CameraKey>& keys) const {
  keys.resize(moved_count(json["count"], keys.size(), kMostKeyframes));
  for (std::size_t k = 0; k < keys.size(); ++k) move(json[name][k], keys[k]);
}

// It goes through move_all() like any action, with "obstacle" expanded from "to" or reduced to it.
void FieldMover::move_change(Json& json, ChangeObstacle& change, const Scene& before) const {
  move(json["index"], change.index);
  if (change.index >= before.obstacles.size())
    throw SceneError("obstacles", fmt::format("has no number {}", change.index));
  Obstacle old = before.obstacles[change.index];
  Json rows;
  FieldMover(Way::write).move(rows, old);
  if (is_reading_) {
    change.obstacle = old;
    rows.update(json.value("to", Json::object()));
    json["obstacle"] = rows;
    return move_all(json, change);
  }
  move_all(json, change);
  const Json now = json["obstacle"];
  json.erase("obstacle");
  for (const auto& [key, value] : now.items()) {
    if (value != rows[key]) json["to"][key] = value;
  }
}

Json to_json(Action action, const Scene& scene) {
  Json json{{"do", name_of(action)}};
  move_action(FieldMover::Way::write, json, action, scene);
  return json;
}

Action action_in(Json json, const Scene& scene) {
  try {
    Action action = action_called(json.at("do"));
    move_action(FieldMover::Way::read, json, action, scene);
    return action;
  } catch (const Json::exception&) {
    throw InputError("a command has the wrong form: " + excerpt(json.dump()));
  }
}

bool leave_out(Json& action, std::span<const std::string> paths) {
  const auto is_left_out = [&](const std::string& key) {
    return std::any_of(paths.begin(), paths.end(), [&](const std::string& path) {
      return key == path || key.starts_with(path + '.') || key.starts_with(path + '[');
    });
  };
  if (action["do"] == "camera_keys") return !is_left_out("camera_keys");
  if (action["do"] == "tracks" && action["tracks"].is_array()) {
    std::erase_if(action["tracks"].get_ref<Json::array_t&>(), [&](const Json& track) {
      return track.contains("parameter") && track["parameter"].is_string() &&
             is_left_out(track["parameter"]);
    });
  }
  if (action["do"] == "set" && action["key"].is_string()) return !is_left_out(action["key"]);
  if (action["do"] != "change_obstacle" || !action.contains("to") || !action["to"].is_object())
    return true;
  const Json changes = action["to"];
  for (const auto& entry : changes.items()) {
    if (is_left_out(fmt::format("obstacles[{}].{}", action["index"].dump(), entry.key())))
      action["to"].erase(entry.key());
  }
  return true;
}

}  // namespace spindrift
