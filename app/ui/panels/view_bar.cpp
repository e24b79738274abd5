// The handles' modes and the views, down the right edge of the picture.
#include "ui/keys.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

// Each button is that of a shortcut, and has its words.
void view_bar(Interface& interface, ImVec2 picture) {
  using Mode = Handles::Mode;
  using widgets::Icon;
  struct Button {
    const char* name;
    std::string_view keys;
    std::optional<Icon> icon;  // with none, its initial
    bool is_on = false;
  };
  const Mode mode = interface.handles.mode;
  const std::array<Button, 10> buttons{
      {{"handles.none", "Q", Icon::pointer, mode == Mode::none},
       {"handles.move", "W", Icon::move, mode == Mode::move},
       {"handles.turn", "E", Icon::turn, mode == Mode::turn},
       {"handles.scale", "T", Icon::scale, mode == Mode::scale},
       {"handles.snap", "G", Icon::grid, interface.preferences.snaps},
       {"view.front", "Ctrl 1", {}},
       {"view.side", "Ctrl 3", {}},
       {"view.top", "Ctrl 7", {}},
       {"view.orthographic", "Ctrl 5", Icon::cube,
        interface.sandbox.scene().camera.is_orthographic},
       {"view.chosen", "C", Icon::frame}}};

  ImGui::SetNextWindowPos({picture.x - em(0.5F), em(3.6F)}, ImGuiCond_Always, {1, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.2F), em(0.2F)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  ImGui::Begin("view bar", nullptr, widgets::kFixed | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::PopStyleVar(2);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.1F)});
  const float side = ImGui::GetFrameHeight();
  for (const auto& [name, keys, icon, is_on] : buttons) {
    if (ImGui::GetCursorScreenPos().y + side > picture.y - em(3)) break;
    const Shortcut& shortcut = shortcut_for(keys);
    const ImVec2 low = ImGui::GetCursorScreenPos();
    ImGui::PushID(name);
    ImGui::PushStyleColor(ImGuiCol_Button, is_on ? ImGui::GetColorU32(ImGuiCol_Header) : 0U);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    if (ImGui::Button(icon ? "##icon" : std::string(shortcut.meaning.substr(0, 1)).c_str(),
                      {side, side}))
      shortcut.act(interface);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    ImGui::PopID();
    if (icon) widgets::draw_icon(*icon, {low.x + side / 2, low.y + side / 2}, theme::kText);
    interface.gui.mark(name);
    widgets::tooltip(std::string(shortcut.meaning) + " (" + std::string(keys) + ')');
    if (keys == "G") ImGui::Separator();
  }
  ImGui::PopStyleVar();
  ImGui::End();
}

}  // namespace spindrift::panels
