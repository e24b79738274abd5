// Where the time goes: by the solver's stages, and by the renderer's passes.
#include <fmt/core.h>

#include <algorithm>

#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void figure(std::string_view name, const std::string& value, ImU32 colour = theme::kMuted) {
  widgets::text(name, colour);
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - ImGui::CalcTextSize(value.c_str()).x);
  widgets::text(value);
}

// In the order of their names, so that rows never change places.
void bars(std::string_view whole, const SecondsByLabel& parts, ImU32 colour) {
  const auto milliseconds = [](double seconds) { return fmt::format("{:.2f} ms", 1e3 * seconds); };
  double total = 0;
  double longest = 1e-9;
  for (const auto& [name, seconds] : parts) {
    total += seconds;
    longest = std::max(longest, seconds);
  }
  figure(whole, milliseconds(total), theme::kText);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.15F)});
  for (const auto& [name, seconds] : parts) {
    const ImVec2 row = ImGui::GetCursorScreenPos();
    const ImVec2 from(row.x + em(6.5F), row.y + em(0.25F));
    const float length = std::max(1.0F, em(7.5F) * static_cast<float>(seconds / longest));
    ImGui::GetWindowDrawList()->AddRectFilled(from, {from.x + length, from.y + em(0.55F)}, colour,
                                              em(0.12F));
    figure(widgets::title_of(name), milliseconds(seconds));
  }
  ImGui::PopStyleVar();
}

}  // namespace

void profile(Interface& interface) {
  const SimulationThread::News& news = interface.sandbox.news();
  widgets::heading("Solver");
  bars("A step", news.stages, theme::kAccent);
  interface.gui.mark("profile.solver");
  figure("Steps a second", fmt::format("{:.0f}", news.step_rate));
  widgets::heading("Renderer");
  bars("A picture", interface.pass_seconds, theme::kSecond);
  figure("Water's resolution", fmt::format("{:.0f}%", 100 * interface.water_resolution));
}

}  // namespace spindrift::panels
