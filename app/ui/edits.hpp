// The edits that buttons and keys make, mostly to what is chosen.
#pragma once

#include "ui/sandbox.hpp"

namespace spindrift {

// If it is a chosen thing's, the others that are chosen get the same, but for names and places.
void set_parameter(Sandbox& sandbox, const std::string& key, const Value& value);
// Starts again with about that many particles, or with as many as run in real time.
void set_detail(Sandbox& sandbox, std::optional<double> particles);
void toggle_slow_motion(Sandbox& sandbox);

// Makes an edit, and chooses whatever that has added.
void add_and_select(Sandbox& sandbox, const std::function<Edit()>& make);
void add_obstacle(Sandbox& sandbox, const Obstacle& obstacle);
void select_all(Sandbox& sandbox);
void duplicate_selected(Sandbox& sandbox);
// The key that is chosen, or with none, the things.
void remove_selected(Sandbox& sandbox);
// Or shows them again, if all are hidden.
void hide_selected(Sandbox& sandbox);
// None for a thing that has nothing to hide.
std::optional<bool> is_visible(const Parameters& all, SceneItem item);

// See key_lanes.hpp.
void add_key(Sandbox& sandbox, const std::string& lane, double time);
void remove_key(Sandbox& sandbox, const std::string& lane, std::size_t key);
// For the places of the things that are chosen, at this time.
void key_selected(Sandbox& sandbox);

}  // namespace spindrift
