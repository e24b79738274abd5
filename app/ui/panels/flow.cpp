// The page that shows the flow, with the plots and the flood map.
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

void flow(Interface& interface, ParameterControls& controls) {
  const FlowSettings& shown = controls.scene().flow;
  widgets::heading("Show");
  controls.rows("flow.", {"section", "arrows", "streamlines", "trails", "streaks"});
  if (shown.is_drawn()) controls.rows("flow.", {"density", "colour_by", "colour_range"});
  if (shown.has_plane()) controls.rows("flow.", {"axis", "at"});
  if (shown.streaks) controls.rows("flow.", {"rake_at"});

  widgets::heading("Numbers");
  controls.rows("flow.", {"numbers"});
  if (const Frame* const frame = interface.sandbox.frame(); frame != nullptr && frame->numbers) {
    controls.rows("flow.", {"length"});
    ImGui::SetWindowFontScale(0.85F);
    for (const std::string& line : frame->numbers->lines()) ImGui::TextWrapped("%s", line.c_str());
    ImGui::SetWindowFontScale(1);
  }

  if (!controls.scene().probes.empty()) controls.section("Plots", {"plots."});
  controls.section("Flood map", {"flood_map.enabled"});
  if (!controls.scene().flood_map.enabled) return;
  controls.rows("flood_map.show");
  if (widgets::button(interface.gui, "Export", "export_flood_map",
                      "Saves both maps as a picture and as a table"))
    interface.sandbox.capture.export_flood_map();
}

}  // namespace spindrift::panels
