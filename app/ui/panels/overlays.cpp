// What is written over the picture, with or without the panels.
#include <fmt/core.h>

#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// `pivot` is the point of the card that lies at `place`.
void begin_card(const char* id, ImVec2 place, ImVec2 pivot, bool takes_input) {
  ImGui::SetNextWindowPos(place, ImGuiCond_Always, pivot);
  ImGui::Begin(id, nullptr,
               widgets::kFixed | ImGuiWindowFlags_AlwaysAutoResize |
                   (takes_input ? 0 : ImGuiWindowFlags_NoInputs));
}

void caption(Interface& interface, const char* id, const std::string& words, ImVec2 place,
             float scale, float width) {
  if (words.empty()) return;
  begin_card(id, place, {0.5F, 1}, false);
  ImGui::SetWindowFontScale(scale);
  ImGui::PushTextWrapPos(width);
  widgets::text(words);
  ImGui::PopTextWrapPos();
  interface.gui.mark(id);
  ImGui::End();
}

void pinned_controls(
    Interface& interface,
    const std::vector<std::string> keys) {  // NOLINT(*-value-param): a click unpins
  if (keys.empty()) return;
  ImGui::SetNextWindowSize({em(21), 0});
  begin_card("pinned", {em(1), em(interface.show_panels ? 3.8F : 1)}, {0, 0}, true);
  ParameterControls controls(interface);
  for (const std::string& key : keys) controls.rows("", {key});
  const Sandbox& sandbox = interface.sandbox;
  if (const double pace = sandbox.news().pace; pace > 0 && pace < 0.85)
    widgets::text(fmt::format("{:.1f} times slower than real time", 1 / pace), theme::kMuted);
  ImGui::End();
}

void hints(Interface& interface, ImVec2 picture) {
  constexpr std::array kHints{"Drag an obstacle through the water, or drag the water itself.",
                              "Drag the bar below to go back in time.",
                              "Press ? for all the keys."};
  constexpr double kSecondsEach = 6;
  const auto number = static_cast<std::size_t>(ImGui::GetTime() / kSecondsEach);
  if (number >= kHints.size()) interface.preferences.has_seen_hints = true;
  if (!interface.preferences.has_seen_hints)
    caption(interface, "hint", kHints.at(number), {picture.x / 2, em(6.8F)}, 1, picture.x);
}

void offer_after_crash(Interface& interface, ImVec2 picture) {
  Sandbox& sandbox = interface.sandbox;
  if (sandbox.playback.shelf.crashed().empty()) return;
  begin_card("crash", {em(1), picture.y - em(3.6F)}, {0, 1}, true);
  widgets::text("The last session ended suddenly.");
  if (ImGui::Button("Restore it")) sandbox.opener.restore_crashed();
  interface.gui.mark("crash.restore");
  ImGui::SameLine();
  if (ImGui::Button("No")) sandbox.playback.shelf.forget_crashed();
  interface.gui.mark("crash.dismiss");
  ImGui::End();
}

void offer_unsaved_edits(Interface& interface, ImVec2 picture) {
  TakeShelf& shelf = interface.sandbox.playback.shelf;
  if (shelf.unsaved().empty() || !shelf.crashed().empty()) return;
  begin_card("unsaved", {em(1), picture.y - em(3.6F)}, {0, 1}, true);
  widgets::text("A scene was left with unsaved edits.");
  widgets::text(shelf.unsaved().stem().string(), theme::kMuted);
  if (ImGui::Button("Bring them back") && interface.sandbox.opener.open_scene_of(shelf.unsaved()))
    shelf.forget_unsaved();
  interface.gui.mark("unsaved.restore");
  ImGui::SameLine();
  if (ImGui::Button("Not now")) {
    while (!shelf.unsaved().empty()) shelf.forget_unsaved();
  }
  interface.gui.mark("unsaved.dismiss");
  widgets::tooltip("They stay among the takes on the Film page");
  ImGui::End();
}

}  // namespace

void overlays(Interface& interface, ImVec2 picture) {
  float bottom = picture.y - em(interface.show_panels ? 3.4F : 1.2F);
  const Frame* const frame = interface.sandbox.frame();
  const bool has_legend =
      frame != nullptr &&
      ((frame->flow && frame->flow->scale) || frame->render.mode == RenderMode::particles ||
       (frame->flood && frame->flood_view != FloodView::none));
  if (const auto& shot = interface.sandbox.news().shot; shot && shot->size() > 1) {
    if (has_legend) bottom -= std::max(0.14F * picture.y, 70.0F);
    caption(interface, "label.left", shot->front().label, {picture.x / 4, bottom}, 1,
            0.45F * picture.x);
    caption(interface, "label.right", shot->back().label, {3 * picture.x / 4, bottom}, 1,
            0.45F * picture.x);
    bottom -= em(3);
  }
  const float left = has_legend ? std::max(0.45F * picture.y, 220.0F) : 0.08F * picture.x;
  const float width = std::max(picture.x - left - (has_legend ? em(2) : left), em(8));
  caption(interface, "caption", interface.presenter.caption(), {left + width / 2, bottom},
          interface.show_panels ? 1 : 1.4F, width);
  if (interface.show_panels) {
    pinned_controls(interface, words_in(interface.sandbox.scene().pinned));
    if (interface.sandbox.scene().pinned.empty()) hints(interface, picture);
    offer_after_crash(interface, picture);
    offer_unsaved_edits(interface, picture);
  } else if (!interface.presenter.is_idle()) {
    const std::vector<std::string> pinned = interface.presenter.pinned();
    pinned_controls(interface, pinned.empty() ? interface.preferences.pinned : pinned);
  }
}

}  // namespace spindrift::panels
