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

// In the order of Action's alternatives.
constexpr std::array<std::string_view, std::variant_size_v<Action>> kActionNames{
    "set",           "change_obstacle",
    "add_obstacle",  "remove_obstacle",
    "add_probe",     "remove_probe",
    "hand",          "place_box",
    "remove_box",    "pull",
    "sculpt",        "add_source",
    "remove_source", "hose",
    "eraser",        "dye",
    "place_fluid",   "place_substance",
    "camera_keys"};

template <class Variant, std::size_t kAt = 0>
Variant alternative(std::size_t number) {
  if constexpr (kAt == std::variant_size_v<Variant>) {
    throw InputError("a command is of an unknown kind");
  } else {
    return number == kAt ? Variant(std::in_place_index<kAt>)
                         : alternative<Variant, kAt + 1>(number);
  }
}

// Moves values to JSON or from it, so that each action's fields are listed once.
struct Mover {
  bool is_reading;

  std::size_t count(Json& json, std::size_t now, std::size_t most) const {
    if (!is_reading) json = now;
    if (!json.is_number_unsigned() || json > most)
      throw InputError(
          fmt::format("{} must be a whole number up to {}", excerpt(json.dump()), most));
    return json;
  }

  void move(Json& json, std::size_t& number) const { number = count(json, number, kMostBlocks); }

  void move(Json& json, Value& value) const {
    if (!is_reading) json = to_json(value);
    const std::optional<Value> found = value_in(json);
    if (!found) throw InputError(excerpt(json.dump()) + " is not a value");
    value = *found;
  }

  template <class T>
  void move(Json& json, std::optional<T>& value) const {
    if (is_reading && !json.is_null()) value.emplace();
    if (value) move(json, *value);
  }

  void move(Json& json, Nozzle& nozzle) const {
    Emitter emitter{"", nozzle};
    move(json, emitter);
    nozzle = emitter.nozzle;
  }

  void move(Json& json, Obstacle& obstacle) const {
    std::vector<Keyframe>& keys = obstacle.choreography.keyframes;
    keys.resize(count(json["keyframes"], keys.size(), kMostKeyframes));
    rows(json, {parameters_of(obstacle).front()});  // its shape, on which the rest depend
    rows(json, parameters_of(obstacle));
  }

  template <class T>
  void move(Json& json, T& item) const {
    if constexpr (requires { parameters_of(item); }) {
      rows(json, parameters_of(item));
    } else {
      Value value = item;
      move(json, value);
      const auto* const vector = std::get_if<glm::dvec3>(&value);
      const auto* const number = std::get_if<double>(&value);
      if (!std::holds_alternative<T>(value) || (vector != nullptr && glm::length(*vector) > 1e9) ||
          (number != nullptr && std::abs(*number) > 1e9))
        throw InputError(excerpt(json.dump()) + " is out of place or out of range");
      item = std::get<T>(value);
    }
  }

  // One that is left out keeps its value.
  void rows(Json& json, const Parameters& parameters) const {
    for (const Parameter& parameter : parameters) {
      if (is_reading && !json.contains(parameter.key)) continue;
      Value value = parameter.get();
      move(json[parameter.key], value);
      if (is_reading) parameter.set(value);
    }
  }
};

void move_change(const Mover& mover, Json& json, ChangeObstacle& change, const Scene& scene) {
  mover.move(json["index"], change.index);
  mover.move(json["seconds"], change.seconds);
  if (change.index >= scene.obstacles.size())
    throw SceneError("obstacles", fmt::format("has no number {}", change.index));
  Obstacle before = scene.obstacles[change.index];
  Json all;
  Mover{false}.move(all, before);
  if (mover.is_reading) {
    change.obstacle = before;
    all.update(json.value("to", Json::object()));
    return mover.move(all, change.obstacle);
  }
  Json now;
  mover.move(now, change.obstacle);
  for (const auto& [key, value] : now.items()) {
    if (value != all[key]) json["to"][key] = value;
  }
}

void move_action(const Mover& mover, Json& json, Action& action, const Scene& scene) {
  const auto field = [&](const char* key, auto& value) { mover.move(json[key], value); };
  const auto list = [&](std::size_t now) { return mover.count(json["list"], now, 2); };
  const auto move_fields = [&]<class Kind>(Kind& own) {
    if constexpr (std::is_same_v<Kind, ChangeObstacle>) {
      move_change(mover, json, own, scene);
    } else if constexpr (std::is_same_v<Kind, AddSource>) {
      if (const std::size_t kind = list(own.source.index()); mover.is_reading)
        own.source = alternative<decltype(own.source)>(kind);
      std::visit([&](auto& source) { field("source", source); }, own.source);
    } else if constexpr (std::is_same_v<Kind, RemoveSource>) {
      own.place.list = static_cast<SourceList>(list(static_cast<std::size_t>(own.place.list)));
      field("index", own.place.index);
    } else if constexpr (std::is_same_v<Kind, SetCameraKeys>) {
      own.keys.resize(mover.count(json["count"], own.keys.size(), kMostKeyframes));
      for (std::size_t k = 0; k < own.keys.size(); ++k) mover.move(json["keys"][k], own.keys[k]);
    } else if constexpr (std::is_same_v<Kind, AddObstacle>) {
      field("obstacle", own.obstacle);
    }
#define SPINDRIFT_FIELD(name) \
  if constexpr (requires { own.name; }) field(#name, own.name);
    // clang-format off
    SPINDRIFT_FIELD(key) SPINDRIFT_FIELD(value) SPINDRIFT_FIELD(index) SPINDRIFT_FIELD(seconds)
    SPINDRIFT_FIELD(probe) SPINDRIFT_FIELD(position) SPINDRIFT_FIELD(box) SPINDRIFT_FIELD(at)
    SPINDRIFT_FIELD(radius) SPINDRIFT_FIELD(rise) SPINDRIFT_FIELD(nozzle) SPINDRIFT_FIELD(drain)
    SPINDRIFT_FIELD(ball) SPINDRIFT_FIELD(fluid) SPINDRIFT_FIELD(substance)
    // clang-format on
#undef SPINDRIFT_FIELD
  };
  std::visit(move_fields, action);
}

}  // namespace

Json to_json(Action action, const Scene& scene) {
  Json json{{"do", kActionNames.at(action.index())}};
  move_action({false}, json, action, scene);
  return json;
}

Action action_in(Json json, const Scene& scene) {
  try {
    const auto* const name =
        std::find(kActionNames.begin(), kActionNames.end(), json.at("do").get<std::string>());
    auto action = alternative<Action>(static_cast<std::size_t>(name - kActionNames.begin()));
    move_action({true}, json, action, scene);
    return action;
  } catch (const Json::exception&) {
    throw InputError("a command has the wrong form: " + excerpt(json.dump()));
  }
}

bool spare(Json& action, std::span<const std::string> paths) {
  const auto is_spared = [&](const std::string& key) {
    return std::any_of(paths.begin(), paths.end(), [&](const std::string& path) {
      return key == path || key.starts_with(path + '.') || key.starts_with(path + '[');
    });
  };
  if (action["do"] == "camera_keys") return !is_spared("camera_keys");
  if (action["do"] == "set" && action["key"].is_string()) return !is_spared(action["key"]);
  if (action["do"] != "change_obstacle" || !action.contains("to") || !action["to"].is_object())
    return true;
  const Json changes = action["to"];
  for (const auto& entry : changes.items()) {
    if (is_spared(fmt::format("obstacles[{}].{}", action["index"].dump(), entry.key())))
      action["to"].erase(entry.key());
  }
  return true;
}

}  // namespace spindrift
