// One panel a file. Each is called once a frame. `picture` is the size of the part of the window
// that shows the water.
#pragma once

#include "ui/parameter_controls.hpp"

namespace spindrift::panels {

// The picture ends where these three begin, so that they never cover the water.
float inspector_width();
float key_sheet_height(const Interface& interface);
float probe_plots_height(const Interface& interface);

void toolbar(Interface& interface, ImVec2 picture);
// The handles' modes and the views, down the picture's right edge.
void view_bar(Interface& interface, ImVec2 picture);
void inspector(Interface& interface);
void key_sheet(Interface& interface, ImVec2 picture);
void probe_plots(Interface& interface, ImVec2 picture);
void status_line(const Interface& interface, ImVec2 picture);
void timeline(Interface& interface, ImVec2 picture);
// Captions, the halves' labels, pinned controls, hints, and the offers to restore work.
// Dims what an export of that size leaves out.
void export_frame(Size size, ImVec2 picture);
void overlays(Interface& interface, ImVec2 picture);
void notices(Interface& interface, ImVec2 picture);
void help(Interface& interface);
void file_dialog(Interface& interface, ImVec2 picture);

// Parts of the inspector. Its pages are in pages.hpp.
void outliner(Interface& interface, const ParameterControls& controls);
// With `runs_first`, the first action that it finds is taken.
void search_results(Interface& interface, ParameterControls& controls, bool runs_first);
void key_settings(Interface& interface, ParameterControls& controls, const ChosenKey& key);
void item_settings(Interface& interface, ParameterControls& controls, SceneItem item);

// The built-in scenes, as pictures. Says whether one was chosen.
bool gallery(Interface& interface, float height);

// `key` is the parameter that the file is for, if any.
void ask_for_file(Interface& interface, FileDialog::Purpose purpose, const std::string& key = "");

}  // namespace spindrift::panels
