// The tab of two-scale regions.
#include <fmt/core.h>

#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/plot.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void region_box_controls(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  const std::size_t more = sandbox.scene().more_boxes.size();
  const std::size_t index =
      std::min(sandbox.selection.in(ItemList::region_boxes).value_or(0), more);
  controls.rows(index == 0 ? "two_scale.m" : fmt::format("more_boxes[{}].", index - 1));
  if (ImGui::Button("Add a box")) add_region_box(sandbox);
  interface.gui.mark("add_box");
  if (more == 0) return;
  ImGui::SameLine();
  if (ImGui::Button("Remove this one")) {
    sandbox.selection.select({ItemList::region_boxes, index});
    remove_selected(sandbox);
  }
  interface.gui.mark("remove");
}

void choose_obstacle(Sandbox& sandbox) {
  std::vector<std::string> names{""};
  for (const Obstacle& obstacle : sandbox.scene().obstacles) {
    if (!obstacle.name.empty()) names.push_back(obstacle.name);
  }
  for (int row = 0; const std::string& name : names) {
    ImGui::PushID(row++);
    if (widgets::list_row(name.empty() ? "Every obstacle" : widgets::title_of(name),
                          sandbox.scene().region.obstacle == name)) {
      sandbox.act(SetParameter{"two_scale.obstacle", name});
    }
    ImGui::PopID();
  }
}

}  // namespace

void two_scale(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  controls.section("Two-scale", {"two_scale.enabled", "two_scale.factor", "two_scale.region"});
  const RegionKind kind = sandbox.scene().region.kind;
  if (kind == RegionKind::box) region_box_controls(interface, controls);
  if (kind == RegionKind::surface || kind == RegionKind::obstacle) controls.rows("two_scale.reach");
  if (kind == RegionKind::obstacle) choose_obstacle(sandbox);
  controls.section("Coupling",
                   {"two_scale.boundary", "two_scale.relaxation", "two_scale.feedback"});
  controls.section("Show", {"render.outlines"});
  controls.colouring("roles", "role", "Shows particles, as coarse, boundary, relaxing or fine");

  ImGui::Spacing();
  widgets::figure("Fine particles", std::to_string(sandbox.news().two_scale.fine_particles));
  widgets::plot({"Work saved", "%", {{sandbox.playback.history.two_scale_saved, Ink::fresh}}},
                {ImGui::GetContentRegionAvail().x, em(8)});
  widgets::tooltip("Particle steps, against fine particles everywhere");
}

}  // namespace spindrift::panels
