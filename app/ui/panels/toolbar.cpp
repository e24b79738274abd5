// The scene menu, playback and recording.
#include <fmt/core.h>

#include "io/text.hpp"
#include "scene/templates.hpp"
#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

using widgets::Icon;

void new_scenes(Interface& interface) {
  ImGui::AlignTextToFramePadding();
  widgets::text("New", theme::kMuted);
  ImGui::SameLine(em(4.5F));
  std::string chosen;
  if (!widgets::segments(interface.gui, "new", template_names(), chosen,
                         ImGui::GetContentRegionAvail().x))
    return;
  interface.sandbox.opener.start_new(chosen);
  ImGui::CloseCurrentPopup();
}

void recent_files(Interface& interface) {
  const std::vector<std::string>& recent = interface.preferences.recent;
  if (recent.empty()) return;
  ImGui::AlignTextToFramePadding();
  widgets::text("Recent", theme::kMuted);
  ImGui::SameLine(em(4.5F));
  for (int k = 0; const std::string& file : recent) {
    const std::string name = Path(file).filename();
    if (k > 0) ImGui::SameLine(0, em(0.2F));
    if (k > 0 && ImGui::CalcTextSize(name.c_str()).x + em(1.2F) > ImGui::GetContentRegionAvail().x)
      return ImGui::NewLine();
    if (widgets::tool_button(file.c_str(), {}, name) && interface.sandbox.opener.open(file))
      ImGui::CloseCurrentPopup();
    interface.gui.mark(fmt::format("recent.{}", k++));
    widgets::tooltip(file);
  }
}

void scene_menu(Interface& interface, ImVec2 picture) {
  const float width = std::min(picture.x - em(1), em(52));
  ImGui::SetNextWindowPos({(picture.x - width) / 2, ImGui::GetItemRectMax().y + em(0.7F)});
  ImGui::SetNextWindowSize({width, 0});
  if (!ImGui::BeginPopup("scenes")) return;
  interface.gui.close_popup_on_escape();
  new_scenes(interface);
  recent_files(interface);
  const auto item = [&](const std::string& name, const std::string& keys) {
    ImGui::PushID(name.c_str());
    const bool chosen = widgets::list_row(as_title(name), false, keys);
    ImGui::PopID();
    interface.gui.mark("menu." + name);
    return chosen;
  };
  if (gallery(interface, std::clamp(ImGui::GetIO().DisplaySize.y - em(15), em(6), em(24.5F))))
    ImGui::CloseCurrentPopup();
  ImGui::Separator();
  if (item("open…", "Ctrl O")) ask_for_file(interface, FileDialog::Purpose::open);
  if (item("add a model…", "Ctrl I")) ask_for_file(interface, FileDialog::Purpose::import);
  if (item("save…", "Ctrl S")) ask_for_file(interface, FileDialog::Purpose::save);
  ImGui::EndPopup();
}

}  // namespace

void toolbar(Interface& interface, ImVec2 picture) {
  Sandbox& sandbox = interface.sandbox;
  ImGui::SetNextWindowPos({picture.x / 2, em(0.8F)}, ImGuiCond_Always, {0.5F, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.4F), em(0.3F)});
  ImGui::Begin("toolbar", nullptr, widgets::kFixed | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::PopStyleVar();

  const auto button = [&](const char* id, std::optional<Icon> icon, const std::string& label,
                          std::string_view help, ImU32 colour = theme::kText) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, em(0.4F)});
    const bool pressed = widgets::tool_button(id, icon, label, colour);
    ImGui::PopStyleVar();
    interface.gui.mark(id);
    widgets::tooltip(help);
    ImGui::SameLine(0, em(0.1F));
    return pressed;
  };
  const auto gap = [] { ImGui::SameLine(0, em(1)); };

  const std::string name = excerpt(as_title(Path(sandbox.scene().source).stem()));
  if (button("scenes", Icon::chevron, name, "Start, open or save a scene (Ctrl N)") ||
      interface.focus == "scenes")
    ImGui::OpenPopup("scenes");
  scene_menu(interface, picture);
  gap();
  if (button("play", sandbox.paused() ? Icon::play : Icon::pause, "", "Play or pause (Space)")) {
    sandbox.playback.set_paused(!sandbox.paused());
  }
  if (button("step", Icon::step, "", "One step (.)")) sandbox.playback.step_once();
  if (button("reset", Icon::reset, "", "Reset the water (R)")) sandbox.reset();
  if (button("slow", {}, fmt::format("{:.2g}×", sandbox.scene().playback.speed),
             "Slow motion (S)")) {
    toggle_slow_motion(sandbox);
  }
  gap();
  const VideoWriter* const video = sandbox.capture.recording();
  if (button("record", video != nullptr ? Icon::stop : Icon::record,
             video != nullptr ? "Stop" : "Record", "Record a video, without the panels (V)",
             theme::kAlert)) {
    sandbox.capture.toggle_recording();
  }
  if (button("screenshot", Icon::camera, "", "Screenshot (P)")) sandbox.capture.take_screenshot();
  gap();
  bool& shows_keys = interface.preferences.shows_keys;
  if (button("keys", Icon::key, "", "Show or hide the timeline of keys (D)",
             shows_keys ? theme::kAccent : theme::kText))
    shows_keys = !shows_keys;
  if (button("inspector", Icon::sliders, "", "Show or hide the settings",
             interface.preferences.show_inspector ? theme::kAccent : theme::kText)) {
    interface.preferences.show_inspector = !interface.preferences.show_inspector;
  }
  if (button("help", {}, "?", "Mouse and keys (?)")) interface.show_help = !interface.show_help;
  ImGui::End();
}

}  // namespace spindrift::panels
