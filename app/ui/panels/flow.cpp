// The tab that shows the flow.
#include "ui/panels/panels.hpp"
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
  const Frame* const frame = interface.sandbox.frame();
  if (frame == nullptr || !frame->numbers) return;
  controls.rows("flow.", {"length"});
  ImGui::SetWindowFontScale(0.85F);
  for (const std::string& line : frame->numbers->lines()) ImGui::TextWrapped("%s", line.c_str());
  ImGui::SetWindowFontScale(1);
}

}  // namespace spindrift::panels
