// The page that puts a second simulation beside the first.
#include <fmt/ranges.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

void compare(Interface& interface, ParameterControls& /*controls*/) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = sandbox.scene();
  const std::map<std::string, std::vector<std::string>> rivals{
      {"nothing", {}},
      {"topology", {scene.topology.enabled ? "topology.enabled=false" : "topology.enabled=true"}},
      {"solver",
       {scene.solver.method == SolverMethod::dfsph ? "solver.method=flip" : "solver.method=dfsph"}},
      {"honey", {"fluids[0].viscosity=0.007", "render.colour=0.95,0.6,0.1", "render.ior=1.49"}}};
  widgets::heading("Beside this, with the same gestures");
  std::string chosen;
  for (const auto& [name, assignments] : rivals)
    chosen = assignments == sandbox.playback.versus() ? name : chosen;
  if (widgets::segments(interface.gui, "versus",
                        std::array<std::string, 4>{"nothing", "topology", "solver", "honey"},
                        chosen, ImGui::GetContentRegionAvail().x))
    sandbox.set_versus(rivals.at(chosen));
  widgets::tooltip("Starts both again");

  widgets::heading("The right half has");
  std::vector<std::string> assignments = sandbox.playback.versus();
  if (const auto& shot = sandbox.news().shot; shot && shot->size() > 1) {
    ImGui::PushTextWrapPos();
    widgets::text(shot->back().label, theme::kFresh);
    widgets::tooltip(fmt::format("{}", fmt::join(assignments, "\n")));
    ImGui::PopTextWrapPos();
  }
  ImGui::SetNextItemWidth(-1);
  if (ImGui::InputTextWithHint("##versus", "Any KEY=VALUE, and Enter", &interface.versus_text,
                               ImGuiInputTextFlags_EnterReturnsTrue)) {
    assignments.push_back(std::exchange(interface.versus_text, ""));
    sandbox.set_versus(assignments);
  }
  interface.gui.mark("versus.text");
}

}  // namespace spindrift::panels
