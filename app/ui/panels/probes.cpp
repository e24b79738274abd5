// The tab of probes, the flood map, and plots of the run itself.
#include <fmt/core.h>

#include "scene/parameters.hpp"
#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void add_probes(Interface& interface, std::initializer_list<ProbeKind> kinds) {
  std::vector<std::string> names;
  for (const ProbeKind kind : kinds) names.push_back(name_of(kind));
  const std::string added = add_buttons(interface, names);
  for (const ProbeKind kind : kinds) {
    if (added == name_of(kind)) add_probe(interface.sandbox, kind);
  }
}

// Those with no plot and no marker could not be chosen otherwise.
void list_hidden_probes(Interface& interface, const Scene& scene) {
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    const Probe& probe = scene.probes[i];
    if (probe.is_plotted && scene.plots.show != PlotsIn::nothing) continue;
    ImGui::PushID(static_cast<int>(i));
    if (widgets::list_row(probe.name, interface.sandbox.selection.in(ItemList::probes) == i,
                          name_of(probe.kind)))
      interface.sandbox.selection.select({ItemList::probes, i});
    ImGui::PopID();
  }
}

void probe_settings(Interface& interface, ParameterControls& controls, std::size_t index) {
  const Probe& probe = controls.scene().probes.at(index);
  const std::string key = fmt::format("probes[{}].", index);
  widgets::heading(probe.name);
  std::vector<std::string> bodies{""};
  for (const Obstacle& obstacle : controls.scene().obstacles) {
    if (!obstacle.name.empty()) bodies.push_back(obstacle.name);
  }
  if (probe.kind != ProbeKind::front && bodies.size() > 1)
    controls.menu(probe.has_place() ? "Rides on" : "Of", key + "body", bodies,
                  probe.kind == ProbeKind::body_height ? "the first free body" : "the tank");
  if (probe.has_place()) controls.rows(key, {"at"});
  if (probe.kind >= ProbeKind::force) controls.rows(key, {"axis"});
  controls.rows(key, {"smoothing", "theory", "title", "plot"});
  if (!probe.data.empty()) widgets::text(Path(probe.data).filename().string(), theme::kSecond);
  if (ImGui::Button("Measurements…")) ask_for_file(interface, FileDialog::Purpose::measurements);
  interface.gui.mark("measurements");
  widgets::tooltip("A CSV file of values against time, to draw behind its curve");
  ImGui::SameLine();
  remove_button(interface);
}

}  // namespace

void probes(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = controls.scene();
  widgets::heading("Add");
  add_probes(interface,
             {ProbeKind::height, ProbeKind::pressure, ProbeKind::front, ProbeKind::body_height});
  add_probes(interface,
             {ProbeKind::force, ProbeKind::torque, ProbeKind::velocity, ProbeKind::discharge});
  list_hidden_probes(interface, scene);
  if (const auto i = sandbox.selection.in(ItemList::probes); i && *i < scene.probes.size())
    probe_settings(interface, controls, *i);
  if (!scene.probes.empty()) {
    controls.section("Plots", {"plots."});
    if (ImGui::Button("Save as CSV")) sandbox.capture.export_plots();
    interface.gui.mark("export_plots");
  }

  controls.section("Flood map", {"flood_map.enabled"});
  if (scene.flood_map.enabled) {
    controls.rows("flood_map.show");
    if (ImGui::Button("Export")) sandbox.capture.export_flood_map();
    interface.gui.mark("export_flood_map");
    widgets::tooltip("Saves both maps as a picture and as a table");
  }

  widgets::heading("The run");
  const History& history = sandbox.playback.history;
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
