// Every change to a running scene is a command: a small value, stamped with its simulation time.
// The same scene and commands give the same run.
//
// A take holds an action under its kName, with every field under that field's own name (see
// command_json.hpp). So those names are part of the format, and a new field must be optional, for
// older takes to be read.
#pragma once

#include "base/overloaded.hpp"
#include "scene/parameter.hpp"
#include "scene/scene.hpp"

namespace spindrift {

// How long a change to an obstacle takes, in simulated seconds. None means as fast as
// interaction.drag_speed allows. With 0 it happens at once, and removes the water that it covers.
using Duration = std::optional<double>;

// Where in its list a new thing goes. None is the end.
using ListPlace = std::optional<std::size_t>;

// Any parameter that does not restart the scene, by its whole path.
struct SetParameter {
  static constexpr std::string_view kName = "set";
  std::string key;
  Value value;
  Duration seconds{};
};

// Moves, turns or resizes one, pushing the water aside. Its shape stays.
struct ChangeObstacle {
  static constexpr std::string_view kName = "change_obstacle";
  std::size_t index;
  Obstacle obstacle;
  Duration seconds{};
};

// It grows from a point.
struct AddObstacle {
  static constexpr std::string_view kName = "add_obstacle";
  Obstacle obstacle;
  Duration seconds{};
  ListPlace index{};
};

struct RemoveObstacle {
  static constexpr std::string_view kName = "remove_obstacle";
  std::size_t index;
};

struct AddProbe {
  static constexpr std::string_view kName = "add_probe";
  Probe probe;
  ListPlace index{};
};

struct RemoveProbe {
  static constexpr std::string_view kName = "remove_probe";
  std::size_t index;
};

// One of two-scale's boxes. Number 0 is `two_scale.min` and `max`, and the rest are `more_boxes`.
// With the next number it adds one.
struct PlaceRegionBox {
  static constexpr std::string_view kName = "place_box";
  std::size_t index;
  RegionBox box;
};

struct AddRegionBox {
  static constexpr std::string_view kName = "add_box";
  RegionBox box;
  ListPlace index{};
};

// Not the last one.
struct RemoveRegionBox {
  static constexpr std::string_view kName = "remove_box";
  std::size_t index;
};

// Puts the hand in the water at a point, or moves it there. With no point, takes it out.
struct MoveHand {
  static constexpr std::string_view kName = "hand";
  std::optional<glm::dvec3> position;
};

// Takes hold of a free body at a point, or pulls that point somewhere. With no point, lets go.
struct PullBody {
  static constexpr std::string_view kName = "pull";
  std::size_t index;
  std::optional<glm::dvec3> position;
};

// See sculpt().
struct SculptTerrain {
  static constexpr std::string_view kName = "sculpt";
  std::size_t index;
  glm::dvec3 at;
  double radius, rise;  // m
  Duration seconds{};   // with 0 it happens at once
};

struct AddSource {
  static constexpr std::string_view kName = "add_source";
  std::variant<Emitter, Named<Drain>, Named<ForceField>, Named<Lamp>> source;
  ListPlace index{};
};

// Not the scene's only water.
struct RemoveSource {
  static constexpr std::string_view kName = "remove_source";
  ItemList list;
  std::size_t index;
};

// An emitter and a drain that are no part of the scene. With none, it is put away.
struct HoldHose {
  static constexpr std::string_view kName = "hose";
  std::optional<Nozzle> nozzle;
};
struct HoldEraser {
  static constexpr std::string_view kName = "eraser";
  std::optional<Drain> drain;
};

// A ball of `interaction.substance`, likewise.
struct HoldDye {
  static constexpr std::string_view kName = "dye";
  std::optional<Drain> ball;
};

// Replaces one, under running water. With the next number it adds one.
struct PlaceFluid {
  static constexpr std::string_view kName = "place_fluid";
  std::size_t index;
  Fluid fluid;
};
struct PlaceSubstance {
  static constexpr std::string_view kName = "place_substance";
  std::size_t index;
  Substance substance;
};

struct SetCameraKeys {
  static constexpr std::string_view kName = "camera_keys";
  static constexpr Effect kEffect = Effect::shows;
  std::vector<CameraKey> keys;
};

// Replaces all that the tank's sides do. It may not take away the scene's only water.
struct SetFlume {
  static constexpr std::string_view kName = "flume";
  std::vector<Inlet> inlets;
  std::vector<Outlet> outlets;
  std::vector<WaveMaker> wave_makers;
  std::vector<Absorber> absorbers;
};

struct SetTankKeys {
  static constexpr std::string_view kName = "tank_keys";
  std::vector<Keyframe> keyframes;
};

// Replaces them all.
struct SetTracks {
  static constexpr std::string_view kName = "tracks";
  std::vector<Track> tracks;
};

using Action =
    std::variant<SetParameter, ChangeObstacle, AddObstacle, RemoveObstacle, AddProbe, RemoveProbe,
                 MoveHand, PlaceRegionBox, RemoveRegionBox, PullBody, SculptTerrain, AddSource,
                 RemoveSource, HoldHose, HoldEraser, HoldDye, PlaceFluid, PlaceSubstance,
                 SetCameraKeys, AddRegionBox, SetFlume, SetTankKeys, SetTracks>;

struct Command {
  double time;  // it applies before the first step that starts at or after this
  Action action;
};

// Does it to a scene's description, in place. Returns the actions that would take it back, in
// order: none for a gesture such as stirring. Throws InputError, and then changes nothing.
std::vector<Action> edit(Scene& scene, const Action& action);

// Whether it does something to the water, and nothing to the scene.
bool is_gesture(const Action& action);

// A parameter's is in its row of the table. Any other action edits, unless its type has a kEffect.
Effect effect_of(const Action& action, const Scene& scene);

}  // namespace spindrift
