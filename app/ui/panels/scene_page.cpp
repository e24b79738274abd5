// The page of what holds for the whole scene.
#include "scene/layout.hpp"
#include "ui/edits.hpp"
#include "ui/panels/pages.hpp"
#include "ui/slider.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void detail_slider(Interface& interface) {
  constexpr Range kParticles{1e3, 4e6};
  Sandbox& sandbox = interface.sandbox;
  double count = interface.pending_detail.value_or(particles_in(sandbox.scene()));
  if (widgets::slider("##detail", count, {kParticles, true, true, "particles"},
                      begin_row("Detail")))
    interface.pending_detail = std::clamp(count, kParticles.low, kParticles.high);
  interface.gui.mark("detail");
  widgets::tooltip("Sets the spacing. A change restarts the water.");
  if (interface.pending_detail && !ImGui::IsItemActive())
    set_detail(sandbox, std::exchange(interface.pending_detail, {}));
}

}  // namespace

void scene_page(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  controls.section("Scene", {"solver.method", "gravity", "playback.speed"});
  if (particles_in(controls.scene()) > 0) detail_slider(interface);
  controls.rows("spacing");
  if (widgets::button(interface.gui, "Fit this machine", "fit",
                      "Starts again with the most detail that runs in real time"))
    set_detail(sandbox, {});
  ImGui::SameLine();
  if (widgets::button(
          interface.gui, "Start from this water", "keep_water",
          "The water as it now is takes the place of the blocks, and is saved with the scene"))
    sandbox.opener.keep_water();
  controls.section("Solver", {"solver."});
  if (!controls.scene().has_inflow() && controls.scene().drains.empty()) return;
  controls.section("Sources", {"sources."});
  widgets::figure("Emitted", std::to_string(sandbox.news().sources.emitted));
  widgets::figure("Removed", std::to_string(sandbox.news().sources.removed));
}

}  // namespace spindrift::panels
