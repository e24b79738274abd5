// A plot for each probe, in a strip under the picture.
#include <algorithm>

#include "ui/panels/panels.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

namespace {

std::size_t count_plotted(const Scene& scene) {
  if (scene.plots.show == PlotsIn::nothing) return 0;
  return static_cast<std::size_t>(
      std::count_if(scene.probes.begin(), scene.probes.end(),
                    [](const Probe& probe) { return probe.is_plotted; }));
}

}  // namespace

float probe_plots_height(const Interface& interface) {
  if (!interface.show_panels || count_plotted(interface.sandbox.scene()) == 0) return 0;
  return std::round(std::min(
      em(12), (interface.preferences.shows_keys ? 0.2F : 0.35F) * ImGui::GetIO().DisplaySize.y));
}

void probe_plots(Interface& interface, ImVec2 picture) {
  Sandbox& sandbox = interface.sandbox;
  const float height = probe_plots_height(interface);
  if (height == 0) return;
  widgets::begin_docked("probe plots", {0, picture.y + key_sheet_height(interface)},
                        {picture.x, height});
  const std::vector<Probe>& probes = sandbox.scene().probes;
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const float gap = em(1.2F);
  const auto across = std::clamp(static_cast<std::size_t>(std::max(room.x, 0.0F) / em(11)),
                                 std::size_t{1}, count_plotted(sandbox.scene()));
  const ImVec2 size(std::max((room.x + gap) / static_cast<float>(across) - gap, 1.0F),
                    std::max(room.y, em(4)));
  for (std::size_t i = 0, shown = 0; i < probes.size(); ++i) {
    if (!probes[i].is_plotted) continue;
    if (shown++ % across != 0) ImGui::SameLine(0, gap);
    ImGui::PushID(static_cast<int>(i));
    if (widgets::plot(sandbox.playback.history.probes.chart(probes[i], sandbox.scene()), size))
      sandbox.selection.select(SceneItem{ItemList::probes, i});
    ImGui::PopID();
    interface.gui.mark("plot." + probes[i].name);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
