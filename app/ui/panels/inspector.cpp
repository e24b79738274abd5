// The settings, in tabs down the right of the window.
#include <fmt/core.h>

#include "scene/layout.hpp"
#include "scene/parameters.hpp"
#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/parameter_controls.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// In place of a tab that the grid has no use for.
void offer_sph(Interface& interface) {
  const std::string& tab = interface.preferences.tab;
  widgets::heading(tab == "time_steps" ? "Regional time stepping" : widgets::title_of(tab));
  ImGui::TextWrapped(
      "This belongs to SPH, and the water is now on the grid, as FLIP. "
      "It can be switched while it runs, but will be much slower.");
  ImGui::Spacing();
  if (ImGui::Button("Switch to DFSPH"))
    interface.sandbox.act(SetParameter{"solver.method", std::string("dfsph")});
  interface.gui.mark("switch_to_sph");
}

void topology_tab(Interface& interface, ParameterControls& controls) {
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

void detail_slider(Interface& interface) {
  constexpr Range kParticles{1e3, 4e6};
  Sandbox& sandbox = interface.sandbox;
  ImGui::AlignTextToFramePadding();
  widgets::text("Detail", theme::kMuted);
  ImGui::SameLine(em(7.6F));
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() + em(0.3F));
  double count = interface.pending_detail.value_or(particles_in(sandbox.scene()));
  if (ImGui::SliderScalar("##detail", ImGuiDataType_Double, &count, &kParticles.low,
                          &kParticles.high, "%.0f particles",
                          ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
    interface.pending_detail = count;
  }
  interface.gui.mark("detail");
  widgets::tooltip("Sets the spacing. A change restarts the water.");
  if (interface.pending_detail && !ImGui::IsItemActive()) {
    set_detail(sandbox, std::exchange(interface.pending_detail, {}));
  }
}

void scene_tab(Interface& interface, ParameterControls& controls) {
  const Scene& scene = interface.sandbox.scene();
  widgets::heading("Particles");
  detail_slider(interface);
  controls.rows("spacing");
  if (ImGui::Button("Fit this machine")) set_detail(interface.sandbox, {});
  interface.gui.mark("fit");
  widgets::tooltip("Starts again with the most detail that runs in real time");
  if (scene.container) controls.section("Tank", {"container."});
  std::vector<std::string> vessels{""};
  for (const Obstacle& obstacle : scene.obstacles) {
    if (find_vessel(scene, obstacle.name)) vessels.push_back(obstacle.name);
  }
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    controls.section(fmt::format("Block of water {}", i + 1), {fmt::format("blocks[{}].", i)});
    controls.matter(fmt::format("blocks[{}].", i));
    if (vessels.size() > 1)
      controls.menu("Inside", fmt::format("blocks[{}].inside", i), vessels, "anything");
  }
}

}  // namespace

std::string add_buttons(Interface& interface, const std::vector<std::string>& names) {
  std::string added;
  ImGui::PushID(names.front().c_str());
  widgets::segments(interface.gui, "add", names, added, ImGui::GetContentRegionAvail().x);
  ImGui::PopID();
  return added;
}

void remove_button(Interface& interface) {
  if (ImGui::Button("Remove")) remove_selected(interface.sandbox);
  interface.gui.mark("remove");
}

float inspector_width() {
  return std::round(em(21));
}

void inspector(Interface& interface) {
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  widgets::begin_docked("inspector", {window.x - inspector_width(), 0},
                        {inspector_width(), window.y});
  using Row = std::vector<std::string>;
  const Row of_sph{"topology", "time_steps", "two-scale"};
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.125F)});
  for (const Row& tabs : {Row{"water", "obstacles", "sources", "probes", "flow"},
                          Row{"splash", "fluids", "mixing", "reconstruction"},
                          Row{"flume", "topology", "time_steps", "two-scale"},
                          Row{"look", "film", "compare", "scene", "profile"}}) {
    widgets::segments(interface.gui, "tab", tabs, interface.preferences.tab,
                      ImGui::GetContentRegionAvail().x);
  }
  ImGui::PopStyleVar();
  ParameterControls controls(interface);
  const bool is_for_sph = std::count(of_sph.begin(), of_sph.end(), interface.preferences.tab) > 0;
  if (is_for_sph && interface.sandbox.scene().solver.is_on_grid()) {
    offer_sph(interface);
  } else if (interface.preferences.tab == "water") {
    fluid_settings(interface, controls, 0);
    controls.rows("gravity");
    controls.section("Solver", {"solver."});
    controls.section("Playback", {"playback."});
  } else if (interface.preferences.tab == "splash") {
    splash(interface, controls);
  } else if (interface.preferences.tab == "reconstruction") {
    reconstruction(interface, controls);
  } else if (interface.preferences.tab == "fluids") {
    fluids(interface, controls);
  } else if (interface.preferences.tab == "mixing") {
    mixing(interface, controls);
  } else if (interface.preferences.tab == "topology") {
    topology_tab(interface, controls);
  } else if (interface.preferences.tab == "time_steps") {
    time_steps(interface, controls);
  } else if (interface.preferences.tab == "two-scale") {
    two_scale(interface, controls);
  } else if (interface.preferences.tab == "obstacles") {
    obstacles(interface, controls);
  } else if (interface.preferences.tab == "sources") {
    sources(interface, controls);
  } else if (interface.preferences.tab == "probes") {
    probes(interface, controls);
  } else if (interface.preferences.tab == "flume") {
    flume(interface, controls);
  } else if (interface.preferences.tab == "flow") {
    flow(interface, controls);
  } else if (interface.preferences.tab == "look") {
    look(interface, controls);
  } else if (interface.preferences.tab == "film") {
    film(interface, controls);
  } else if (interface.preferences.tab == "compare") {
    compare(interface);
  } else if (interface.preferences.tab == "profile") {
    profile(interface);
  } else {
    scene_tab(interface, controls);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
