// Parameters that follow keys through time. Solids and the camera have keys of their own.
#pragma once

#include "scene/scene.hpp"

namespace spindrift {

// Whether a track may drive it: it can change while the water runs, and quickly.
bool can_be_keyed(const Parameter& parameter);
// Null if it has none.
const Track* track_of(const Scene& scene, std::string_view key);

// Numbers go straight from each key to the next, and anything else holds until the next.
Value value_at(const Track& track, Parameter::Kind kind, double time);
// The parameters that are not yet as their tracks have them at that time, with those values.
std::vector<std::pair<std::string, Value>> changes_by(const Scene& scene, double time);
// Makes those changes.
void animate(Scene& scene, double time);

// Throws SceneError.
void check_tracks(const Scene& scene);

}  // namespace spindrift
