// Small pieces that panels share. Text is shown as it is, never read as a format.
#pragma once

#include <span>

#include "scene/wording.hpp"
#include "ui/icons.hpp"

namespace spindrift::widgets {

// For a window that the program places.
constexpr ImGuiWindowFlags kFixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                    ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing;

// Begins an opaque, square one beside the picture. End it with ImGui::End().
void begin_docked(const char* id, ImVec2 corner, ImVec2 size);

void text(std::string_view words, ImU32 colour = theme::kText);
// At a place on the screen, and cut off at that width.
void clipped_text(const std::string& words, ImVec2 place, float width, ImU32 colour = theme::kText);
// The mark of a key.
void diamond(ImVec2 centre, float radius, ImU32 colour, bool is_filled);
void heading(std::string_view words);
// A name, and a value at the right.
void figure(std::string_view name, const std::string& value, ImU32 colour = theme::kMuted);
// The same, with a bar between them that is up to 1 long.
void bar(std::string_view name, double length, const std::string& value, ImU32 colour);
// For the last widget, once the mouse has rested on it. It keeps clear of the controls beside it.
void tooltip(std::string_view words);

// A button that is marked as `name`.
bool button(Gui& gui, const char* label, const std::string& name, std::string_view help);
// An icon, a label, or both, with no frame until the mouse is over it.
bool tool_button(const char* id, std::optional<Icon> icon, const std::string& label = {},
                 ImU32 icon_colour = theme::kText);
// Dear ImGui's, but one that is selected still shows that under the mouse.
bool selectable(const char* label, bool is_selected, ImVec2 size);
// A row in a list. The caller gives it an id with ImGui::PushID.
bool list_row(const std::string& label, bool selected, const std::string& detail = {});
// Buttons side by side, of which one is chosen. They are marked as `name`.choice.
bool segments(Gui& gui, const std::string& name, std::span<const std::string> choices,
              std::string& chosen, float width);

}  // namespace spindrift::widgets
