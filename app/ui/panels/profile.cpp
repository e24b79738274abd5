// Where the time goes: by the solver's stages, and by the renderer's passes.
#include <fmt/core.h>

#include <algorithm>

#include "ui/panels/pages.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

using widgets::figure;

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
    widgets::bar(as_title(name), seconds / longest, milliseconds(seconds), colour);
  }
  ImGui::PopStyleVar();
}

}  // namespace

void profile(Interface& interface, ParameterControls& /*controls*/) {
  const SimulationThread::News& news = interface.sandbox.news();
  widgets::heading("Solver");
  interface.gui.mark("profile.solver");
  bars("A step", news.stages, theme::kAccent);
  figure("Steps a second", fmt::format("{:.0f}", news.step_rate));
  widgets::heading("Renderer");
  bars("A picture", interface.pass_seconds, theme::kSecond);
  figure("Water's resolution", fmt::format("{:.0f}%", 100 * interface.water_resolution));

  widgets::heading("The run");
  const History& history = interface.sandbox.playback.history;
  const ImVec2 size(ImGui::GetContentRegionAvail().x, em(8));
  widgets::plot({"Energy, total and kinetic",
                 "J",
                 {{history.total_energy, Ink::accent, "total"},
                  {history.kinetic_energy, Ink::muted, "kinetic"}}},
                size);
  interface.gui.mark("plot.energy");
  widgets::plot({"Density error", "%", {{history.density_error}}}, size);
  widgets::plot({"Iterations", "a step", {{history.iterations}}}, size);
}

}  // namespace spindrift::panels
