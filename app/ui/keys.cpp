#include "ui/keys.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "scene/items.hpp"
#include "ui/edits.hpp"
#include "ui/mouse.hpp"
#include "ui/panels/panels.hpp"

namespace spindrift {
namespace {

void resize_selected(Sandbox& sandbox, double factor) {
  if (const auto index = sandbox.selection.in(ItemList::obstacles))
    resize_obstacle(sandbox, *index, factor);
}

void switch_mode(Sandbox& sandbox) {
  const bool as_particles = sandbox.scene().render.mode == RenderMode::particles;
  sandbox.act(
      SetParameter{"render.mode", std::string(as_particles ? "screen_space" : "particles")});
}

void take_tool(Interface& interface, const char* tool) {
  interface.sandbox.act(SetParameter{"interaction.tool", std::string(tool)});
}

// In seconds as they are seen.
void skip(Interface& interface, double seconds) {
  interface.sandbox.seek(interface.sandbox.time() +
                         seconds * interface.sandbox.scene().playback.speed);
}

void present(Interface& interface, bool is_on) {
  interface.is_full_screen = is_on;
  interface.show_panels = !is_on;
}

// A menu to open, or a field to type in.
void turn_to(Interface& interface, const std::string& focus) {
  interface.show_panels = true;
  interface.preferences.show_inspector = interface.preferences.show_inspector || focus != "scenes";
  interface.next_focus = focus;
}

void rename(Interface& interface) {
  if (const auto item = interface.sandbox.selection.item())
    turn_to(interface, path_of(*item) + ".name");
}

void look_from(Interface& interface, double yaw, double pitch) {
  interface.sandbox.camera.yaw = yaw;
  interface.sandbox.camera.pitch = pitch;
  interface.sandbox.director.frame_all();
}

void switch_projection(Sandbox& sandbox) {
  sandbox.act(SetParameter{"camera.orthographic", !sandbox.scene().camera.is_orthographic});
}

// One thing at a time.
void escape(Interface& interface) {
  if (std::exchange(interface.show_help, false) || !std::exchange(interface.search, "").empty())
    return;
  if (interface.is_full_screen) present(interface, false);
}

using Mode = Handles::Mode;
constexpr Event::Kind kKey = Event::Kind::key;
constexpr Event::Kind kTyped = Event::Kind::character;

// clang-format off
constexpr Shortcut kShortcuts[] = {
  {"Space", "Play or pause", kKey, GLFW_KEY_SPACE, false,
   [](Interface& ui) { ui.sandbox.playback.set_paused(!ui.sandbox.paused()); }},
  {".", "One step", kTyped, '.', false, [](Interface& ui) { ui.sandbox.playback.step_once(); }},
  {"R", "Reset the water", kKey, GLFW_KEY_R, false, [](Interface& ui) { ui.sandbox.reset(); }},
  {"S", "Slow motion", kKey, GLFW_KEY_S, false,
   [](Interface& ui) { toggle_slow_motion(ui.sandbox); }},
  {"F", "Frame everything", kKey, GLFW_KEY_F, false, [](Interface& ui) { ui.sandbox.director.frame_all(); }},
  {"M", "Water or particles", kKey, GLFW_KEY_M, false,
   [](Interface& ui) { switch_mode(ui.sandbox); }},
  {"V", "Record, or stop", kKey, GLFW_KEY_V, false,
   [](Interface& ui) { ui.sandbox.capture.toggle_recording(); }},
  {"P", "Screenshot", kKey, GLFW_KEY_P, false, [](Interface& ui) { ui.sandbox.capture.take_screenshot(); }},
  {"+", "Enlarge the chosen obstacle", kTyped, '+', false,
   [](Interface& ui) { resize_selected(ui.sandbox, 1.1); }},
  {"-", "Shrink it", kTyped, '-', false,
   [](Interface& ui) { resize_selected(ui.sandbox, 1 / 1.1); }},
  {"1", "Hand", kKey, GLFW_KEY_1, false, [](Interface& ui) { take_tool(ui, "hand"); }},
  {"2", "Hose", kKey, GLFW_KEY_2, false, [](Interface& ui) { take_tool(ui, "hose"); }},
  {"3", "Eraser", kKey, GLFW_KEY_3, false, [](Interface& ui) { take_tool(ui, "eraser"); }},
  {"4", "Raise terrain", kKey, GLFW_KEY_4, false, [](Interface& ui) { take_tool(ui, "raise"); }},
  {"5", "Dig it", kKey, GLFW_KEY_5, false, [](Interface& ui) { take_tool(ui, "dig"); }},
  {"6", "Dye", kKey, GLFW_KEY_6, false, [](Interface& ui) { take_tool(ui, "dye"); }},
  {"Delete", "Remove what is chosen", kKey, GLFW_KEY_DELETE, false,
   [](Interface& ui) { remove_selected(ui.sandbox); }},
  {"A", "Add something", kKey, GLFW_KEY_A, false, [](Interface& ui) { turn_to(ui, "add"); }},
  {"Ctrl F", "Find anything", kKey, GLFW_KEY_F, true, [](Interface& ui) { turn_to(ui, "search"); }},
  {"Ctrl A", "Choose all things", kKey, GLFW_KEY_A, true, [](Interface& ui) { select_all(ui.sandbox); }},
  {"Ctrl D", "Duplicate them", kKey, GLFW_KEY_D, true, [](Interface& ui) { duplicate_selected(ui.sandbox); }},
  {"Ctrl H", "Hide or show them", kKey, GLFW_KEY_H, true, [](Interface& ui) { hide_selected(ui.sandbox); }},
  {"F2", "Rename", kKey, GLFW_KEY_F2, false, rename},
  {"Q", "No handles", kKey, GLFW_KEY_Q, false, [](Interface& ui) { ui.handles.mode = Mode::none; }},
  {"W", "Handles to move", kKey, GLFW_KEY_W, false, [](Interface& ui) { ui.handles.mode = Mode::move; }},
  {"E", "Handles to turn", kKey, GLFW_KEY_E, false, [](Interface& ui) { ui.handles.mode = Mode::turn; }},
  {"T", "Handles to scale", kKey, GLFW_KEY_T, false, [](Interface& ui) { ui.handles.mode = Mode::scale; }},
  {"G", "Snap, or not", kKey, GLFW_KEY_G, false, [](Interface& ui) { ui.preferences.snaps = !ui.preferences.snaps; }},
  {"C", "Frame what is chosen", kKey, GLFW_KEY_C, false, [](Interface& ui) { frame_subjects(ui.sandbox); }},
  {"Ctrl 1", "Front view", kKey, GLFW_KEY_1, true, [](Interface& ui) { look_from(ui, 0, 0); }},
  {"Ctrl 3", "Side view", kKey, GLFW_KEY_3, true, [](Interface& ui) { look_from(ui, 90, 0); }},
  {"Ctrl 7", "Top view", kKey, GLFW_KEY_7, true, [](Interface& ui) { look_from(ui, 0, 90); }},
  {"Ctrl 5", "Orthographic, or not", kKey, GLFW_KEY_5, true, [](Interface& ui) { switch_projection(ui.sandbox); }},
  {"Ctrl N", "A new scene", kKey, GLFW_KEY_N, true, [](Interface& ui) { turn_to(ui, "scenes"); }},
  {"Ctrl O", "Open a scene", kKey, GLFW_KEY_O, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::open); }},
  {"Ctrl I", "Add a model", kKey, GLFW_KEY_I, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::import); }},
  {"Ctrl S", "Save the scene", kKey, GLFW_KEY_S, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::save); }},
  {"Ctrl T", "Save the take", kKey, GLFW_KEY_T, true, [](Interface& ui) { ui.sandbox.capture.save_take(); }},
  {"Ctrl Z", "Undo an edit", kKey, GLFW_KEY_Z, true, [](Interface& ui) { ui.sandbox.undo(); }},
  {"Ctrl Y", "Redo it", kKey, GLFW_KEY_Y, true, [](Interface& ui) { ui.sandbox.redo(); }},
  {"←", "Back a second", kKey, GLFW_KEY_LEFT, false, [](Interface& ui) { skip(ui, -1); }},
  {"→", "On a second", kKey, GLFW_KEY_RIGHT, false, [](Interface& ui) { skip(ui, 1); }},
  {"I", "Start a range here", kKey, GLFW_KEY_I, false, [](Interface& ui) { ui.mark_in = ui.sandbox.time(); }},
  {"O", "End it here", kKey, GLFW_KEY_O, false, [](Interface& ui) { ui.mark_out = ui.sandbox.time(); }},
  {"K", "Add a camera key", kKey, GLFW_KEY_K, false, [](Interface& ui) { add_key(ui.sandbox, "camera", ui.sandbox.time()); }},
  {"J", "Key what is chosen", kKey, GLFW_KEY_J, false, [](Interface& ui) { key_selected(ui.sandbox); }},
  {"D", "The timeline of keys", kKey, GLFW_KEY_D, false,
   [](Interface& ui) { ui.preferences.shows_keys = !ui.preferences.shows_keys; }},
  {"F11", "Present", kKey, GLFW_KEY_F11, false, [](Interface& ui) { present(ui, !ui.is_full_screen); }},
  {"PgDn", "Next in the playlist", kKey, GLFW_KEY_PAGE_DOWN, false, [](Interface& ui) { ui.presenter.turn(1); }},
  {"PgUp", "The one before", kKey, GLFW_KEY_PAGE_UP, false, [](Interface& ui) { ui.presenter.turn(-1); }},
  {"H", "Hide or show the panels", kKey, GLFW_KEY_H, false,
   [](Interface& ui) { ui.show_panels = !ui.show_panels; }},
  {"?", "This list", kTyped, '?', false, [](Interface& ui) { ui.show_help = !ui.show_help; }},
  {"Esc", "Close it, or stop presenting", kKey, GLFW_KEY_ESCAPE, false, escape},
  {"Ctrl Q", "Quit", kKey, GLFW_KEY_Q, true, [](Interface& ui) { ui.quit = true; }},
};
// clang-format on

}  // namespace

std::span<const Shortcut> shortcuts() {
  return kShortcuts;
}

const Shortcut& shortcut_for(std::string_view label) {
  return *std::find_if(std::begin(kShortcuts), std::end(kShortcuts),
                       [&](const Shortcut& shortcut) { return shortcut.label == label; });
}

void handle_key(Event event, Interface& interface) {
  const bool escapes = event.kind == kKey && event.code == GLFW_KEY_ESCAPE;
  if (escapes && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {  // which closes itself
    interface.file_dialog.purpose = FileDialog::Purpose::none;
    return;
  }
  if (ImGui::GetIO().WantTextInput || interface.file_dialog.purpose != FileDialog::Purpose::none)
    return;
  if (event.kind == kKey && event.code >= GLFW_KEY_KP_0 && event.code <= GLFW_KEY_KP_9) {
    event.code += GLFW_KEY_0 - GLFW_KEY_KP_0;  // the keypad has the views, as in Blender
    event.control = true;
  }
  for (const Shortcut& shortcut : kShortcuts) {
    if (shortcut.kind == event.kind && shortcut.code == event.code &&
        shortcut.control == event.control) {
      shortcut.act(interface);
    }
  }
}

}  // namespace spindrift
