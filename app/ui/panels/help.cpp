// The list of what the mouse and the keys do, and the licences.
#include <array>

#include "io/embedded.hpp"
#include "ui/keys.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

constexpr std::array<std::array<std::string_view, 2>, 22> kGestures{{
    {"Drag an obstacle", "Move it"},
    {"   with Shift", "Move it along the ground"},
    {"   with Ctrl", "Turn it"},
    {"   with the wheel", "Resize it"},
    {"Drag a free body", "Pull or throw it"},
    {"Drag a source", "Move it"},
    {"   or its arrow", "Aim it"},
    {"Drag a probe", "Move it"},
    {"Drag a box's edge", "Move that fine region"},
    {"   or a dot on it", "Resize it"},
    {"Drag the water", "Stir it"},
    {"Drag elsewhere", "Orbit; so does the right button"},
    {"   with Shift", "Pan; so does the middle button"},
    {"   with Ctrl", "Tilt the tank"},
    {"Wheel", "Zoom"},
    {"Drag a handle", "Along that axis alone"},
    {"   with Ctrl", "In round steps"},
    {"Click a handle", "Type how far"},
    {"Ctrl-click a slider", "Type its value"},
    {"Ctrl-click the list", "Choose several things"},
    {"Double-click a lane", "Set a key there"},
    {"Click elsewhere", "Choose nothing"},
}};

void line(std::string_view what, std::string_view meaning, float column) {
  widgets::text(what);
  ImGui::SameLine(em(column));
  widgets::text(meaning, theme::kMuted);
}

void licences(Interface& interface, float height) {
  ImGui::BeginChild("licences", {em(40), height});
  for (const EmbeddedFile& file : embedded_licences()) {
    widgets::text(file.bytes, theme::kMuted);
    ImGui::Spacing();
  }
  ImGui::EndChild();
  interface.gui.mark("licence_text");
}

void gestures_and_keys(Interface& interface) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.05F)});
  ImGui::BeginGroup();
  widgets::heading("Mouse");
  for (const auto& [what, meaning] : kGestures) line(what, meaning, 8.5F);
  ImGui::EndGroup();
  ImGui::SameLine(0, em(1.5F));
  ImGui::BeginGroup();
  widgets::heading("Keys");
  for (std::size_t k = 0; const Shortcut& shortcut : shortcuts()) {
    if (k++ == (shortcuts().size() + 1) / 2) {
      ImGui::EndGroup();
      ImGui::SameLine(0, em(1.5F));
      ImGui::BeginGroup();
      widgets::heading(" ");
    }
    line(shortcut.label, shortcut.meaning, 3.4F);
  }
  ImGui::EndGroup();
  interface.gui.mark("key_list");
  ImGui::PopStyleVar();
}

}  // namespace

void help(Interface& interface) {
  if (!interface.show_help) return;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({window.x / 2, window.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({0, 0}, window);
  ImGui::SetNextWindowBgAlpha(1);
  ImGui::Begin("help", nullptr, widgets::kFixed | ImGuiWindowFlags_AlwaysAutoResize);
  interface.show_licences ? licences(interface, 0.7F * window.y) : gestures_and_keys(interface);
  if (ImGui::Button(interface.show_licences ? "Mouse and keys" : "Licences"))
    interface.show_licences = !interface.show_licences;
  interface.gui.mark("licences");
  ImGui::End();
}

}  // namespace spindrift::panels
