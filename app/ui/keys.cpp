#include "ui/keys.hpp"

#include <GLFW/glfw3.h>

#include "ui/mouse.hpp"
#include "ui/panels/panels.hpp"

namespace spindrift {
namespace {

void resize_selected(Sandbox& sandbox, double factor) {
  if (const auto index = sandbox.selected_obstacle()) resize_obstacle(sandbox, *index, factor);
}

void switch_mode(Sandbox& sandbox) {
  const bool as_particles = sandbox.scene().render.mode == RenderMode::particles;
  sandbox.act(
      SetParameter{"render.mode", std::string(as_particles ? "screen_space" : "particles")});
}

void take_tool(Interface& interface, const char* tool) {
  interface.sandbox.act(SetParameter{"interaction.tool", std::string(tool)});
}

constexpr Event::Kind kKey = Event::Kind::key;
constexpr Event::Kind kTyped = Event::Kind::character;

// clang-format off
constexpr Shortcut kShortcuts[] = {
  {"Space", "Play or pause", kKey, GLFW_KEY_SPACE, false,
   [](Interface& ui) { ui.sandbox.set_paused(!ui.sandbox.paused()); }},
  {".", "One step", kTyped, '.', false, [](Interface& ui) { ui.sandbox.step_once(); }},
  {"R", "Reset the water", kKey, GLFW_KEY_R, false, [](Interface& ui) { ui.sandbox.reset(); }},
  {"S", "Slow motion", kKey, GLFW_KEY_S, false,
   [](Interface& ui) { ui.sandbox.toggle_slow_motion(); }},
  {"F", "Frame everything", kKey, GLFW_KEY_F, false, [](Interface& ui) { ui.sandbox.frame_all(); }},
  {"M", "Water or particles", kKey, GLFW_KEY_M, false,
   [](Interface& ui) { switch_mode(ui.sandbox); }},
  {"V", "Record, or stop", kKey, GLFW_KEY_V, false,
   [](Interface& ui) { ui.sandbox.toggle_recording(); }},
  {"P", "Screenshot", kKey, GLFW_KEY_P, false, [](Interface& ui) { ui.sandbox.take_screenshot(); }},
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
   [](Interface& ui) { ui.sandbox.remove_selected(); }},
  {"Ctrl O", "Open a scene", kKey, GLFW_KEY_O, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::open); }},
  {"Ctrl I", "Add a model", kKey, GLFW_KEY_I, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::import); }},
  {"Ctrl S", "Save the scene", kKey, GLFW_KEY_S, true,
   [](Interface& ui) { panels::ask_for_file(ui, FileDialog::Purpose::save); }},
  {"H", "Hide or show the panels", kKey, GLFW_KEY_H, false,
   [](Interface& ui) { ui.show_panels = !ui.show_panels; }},
  {"?", "This list", kTyped, '?', false, [](Interface& ui) { ui.show_help = !ui.show_help; }},
  {"Esc", "Close it", kKey, GLFW_KEY_ESCAPE, false, [](Interface& ui) { ui.show_help = false; }},
  {"Ctrl Q", "Quit", kKey, GLFW_KEY_Q, true, [](Interface& ui) { ui.quit = true; }},
};
// clang-format on

}  // namespace

std::span<const Shortcut> shortcuts() {
  return kShortcuts;
}

void handle_key(const Event& event, Interface& interface) {
  if (event.kind == kKey && event.code == GLFW_KEY_ESCAPE) {
    interface.file_dialog.purpose = FileDialog::Purpose::none;
  }
  if (ImGui::GetIO().WantTextInput || interface.file_dialog.purpose != FileDialog::Purpose::none) {
    return;
  }
  for (const Shortcut& shortcut : kShortcuts) {
    if (shortcut.kind == event.kind && shortcut.code == event.code &&
        shortcut.control == event.control) {
      shortcut.act(interface);
    }
  }
}

}  // namespace spindrift
