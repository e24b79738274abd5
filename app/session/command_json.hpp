// Actions as a take holds them: {"do": its kName, and each of its fields by name}.
#pragma once

#include "io/json_document.hpp"
#include "scene/parameters.hpp"
#include "scene/validation.hpp"
#include "session/command.hpp"
#include "session/struct_fields.hpp"

namespace spindrift {

// Moves fields to JSON or from it, so that each type of field is described once for both ways.
// Reading gives the same bits, or throws InputError.
class FieldMover {
 public:
  enum class Way { write, read };

  explicit FieldMover(Way way) : is_reading_(way == Way::read) {}

  template <class Kind>
  void move_all(Json& json, Kind& action) const {
    for_each_field(action, [&](std::string_view name, auto& field) {
      move_field(json, std::string(name), field);
    });
  }
  // Only what differs from the obstacle as it is `before`, to keep a long drag small.
  void move_change(Json& json, ChangeObstacle& change, const Scene& before) const;

 private:
  template <class T>
  void move_field(Json& json, const std::string& name, T& field) const {
    move(json[name], field);
  }
  // These two take a second key.
  void move_field(Json& json, const std::string& name, decltype(AddSource::source)& source) const;
  void move_field(Json& json, const std::string& name, std::vector<CameraKey>& keys) const;

  template <class T>
  void move(Json& json, std::optional<T>& value) const {
    if (is_reading_ && !json.is_null()) value.emplace();
    if (value) move(json, *value);
  }
  template <class T>
  void move(Json& json, std::vector<T>& items) const {
    if (!is_reading_) json = Json::array();
    Json count = json.size();
    items.resize(moved_count(count, items.size(), kMostKeyframes));
    for (std::size_t k = 0; k < items.size(); ++k) move(json[k], items[k]);
  }
  // A thing that has parameters, or one value.
  template <class T>
  void move(Json& json, T& item) const {
    if constexpr (requires { parameters_of(item); }) {
      move_rows(json, parameters_of(item));
    } else {
      item = std::get<T>(moved_value(json, item));
    }
  }
  void move(Json& json, Value& value) const;
  void move(Json& json, std::size_t& number) const;
  void move(Json& json, ItemList& source_list) const;
  void move(Json& json, Nozzle& nozzle) const;
  void move(Json& json, Obstacle& obstacle) const;
  void move(Json& json, Track& track) const;
  void move(Json& json, TrackKey& key) const { move_all(json, key); }
  void move_rows(Json& json, const Parameters& parameters) const;
  Value moved_value(Json& json, const Value& now) const;
  std::size_t moved_count(Json& json, std::size_t now, std::size_t most) const;

  bool is_reading_;
};

// Both take the scene as it is before the action.
Json to_json(Action action, const Scene& scene);
Action action_in(Json json, const Scene& scene);

// Takes out of an action what would set any of these paths. Says whether anything is left.
bool leave_out(Json& action, std::span<const std::string> paths);

}  // namespace spindrift
