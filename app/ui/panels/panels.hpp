// One panel a file. Each is called once a frame. `picture` is the size of the part of the window
// that shows the water.
#pragma once

#include "ui/parameter_controls.hpp"

namespace spindrift::panels {

// The picture ends where these two begin, so that they never cover the water.
float inspector_width();
float probe_plots_height(const Interface& interface);

void toolbar(Interface& interface, ImVec2 picture);
void inspector(Interface& interface);
void probe_plots(Interface& interface, ImVec2 picture);
void status_line(const Interface& interface, ImVec2 picture);
void timeline(Interface& interface, ImVec2 picture);
// Captions, the halves' labels, pinned controls, hints, and the offers to restore work.
void overlays(Interface& interface, ImVec2 picture);
void notices(Interface& interface, ImVec2 picture);
void help(Interface& interface, ImVec2 picture);
void file_dialog(Interface& interface, ImVec2 picture);

// Tabs of the inspector.
void obstacles(Interface& interface, ParameterControls& controls);
void sources(Interface& interface, ParameterControls& controls);
void flume(Interface& interface, ParameterControls& controls);
void flow(Interface& interface, ParameterControls& controls);
void probes(Interface& interface, ParameterControls& controls);
void fluids(Interface& interface, ParameterControls& controls);
void mixing(Interface& interface, ParameterControls& controls);
void splash(Interface& interface, ParameterControls& controls);
void reconstruction(Interface& interface, ParameterControls& controls);
void look(Interface& interface, ParameterControls& controls);
void film(Interface& interface, ParameterControls& controls);
void takes(Interface& interface);  // the foot of that one
void compare(Interface& interface);
void profile(Interface& interface);
void time_steps(Interface& interface, ParameterControls& controls);
void two_scale(Interface& interface, ParameterControls& controls);

// The built-in scenes, as pictures. Says whether one was chosen.
bool gallery(Interface& interface, float height);

// For those. A row of buttons, which returns the name of the one that was pressed.
std::string add_buttons(Interface& interface, const std::vector<std::string>& names);
void remove_button(Interface& interface);
// Its presets, and all but its look.
void fluid_settings(Interface& interface, ParameterControls& controls, std::size_t index);

void ask_for_file(Interface& interface, FileDialog::Purpose purpose);

}  // namespace spindrift::panels
