#include "ui/panels/pages.hpp"

#include <algorithm>

#include "ui/edits.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void topology(Interface& interface, ParameterControls& controls) {
  controls.section("Topology", {"topology."});
  controls.section("Show", {"render.edges"});
  controls.colouring("bodies", "body",
                     "Shows particles, with a colour for each connected body of water");

  widgets::heading("The graph");
  const History& history = interface.sandbox.playback.history;
  const ImVec2 size(ImGui::GetContentRegionAvail().x, em(9));
  widgets::plot({"Withheld", "pairs", {{history.withheld, Ink::second}}}, size);
  widgets::plot({"Merges and splits",
                 "a second",
                 {{history.merges, Ink::fresh, "merges"}, {history.splits, Ink::alert, "splits"}}},
                size);
}

void camera(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  controls.section("Camera", {"camera."});
  if (widgets::button(interface.gui, "Add a key", "film.key",
                      "The camera is to be here at this time (K)"))
    add_key(sandbox, "camera", sandbox.time());
  if (controls.scene().camera_keys.empty()) return;
  ImGui::SameLine();
  if (widgets::button(interface.gui, "Remove all", "film.no_keys",
                      "Videos then follow the camera as you moved it"))
    sandbox.act(SetCameraKeys{});
}

void cursor(Interface& /*interface*/, ParameterControls& controls) {
  controls.section("At the cursor", {"interaction.tool", "interaction.stir_radius"});
  if (controls.scene().fluids.size() > 1) controls.row("interaction.fluid", "Hose pours");
  if (!controls.scene().substances.empty()) controls.row("interaction.substance", "Dye is");
  controls.section("Dragging", {"interaction."});
}

}  // namespace

const std::vector<Page>& pages() {
  static const std::vector<Page> all{
      {"time_steps", "Regional steps", time_steps, {"rts."}, true},
      {"two-scale", "Two-scale", two_scale, {"two_scale.", "more_boxes["}, true},
      {"splash", "Splash", splash, {"spray."}},
      {"reconstruction", "Reconstruction", reconstruction, {"surface."}},
      {"scene",
       "Scene",
       scene_page,
       {"description", "caption", "pinned", "spacing", "auto_spacing", "gravity", "solver.",
        "playback.", "sources."}},
      {"camera", "Camera", camera, {"camera."}},
      {"look", "Look", look, {"render."}},
      {"flow", "Flow", flow, {"flow.", "plots.", "flood_map."}},
      {"topology", "Topology", topology, {"topology."}, true},
      {"cursor", "Cursor", cursor, {"interaction."}},
      {"film", "Film", film},
      {"compare", "Compare", compare},
      {"profile", "Profile", profile}};
  return all;
}

const Page& current_page(const Interface& interface) {
  const auto found = std::find_if(pages().begin(), pages().end(), [&](const Page& page) {
    return page.name == interface.preferences.tab;
  });
  return found != pages().end() ? *found : pages()[kSwitches];
}

void show_page(Interface& interface, const Page& page) {
  interface.preferences.tab = page.name;
  interface.sandbox.selection.clear();
}

}  // namespace spindrift::panels
