// The settings of the thing or the key that is chosen, with the common ones first.
#include <fmt/core.h>

#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "session/key_lanes.hpp"
#include "session/scene_edits.hpp"
#include "ui/edits.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void probe_settings(Interface& interface, ParameterControls& controls, std::size_t index) {
  const Probe& probe = controls.scene().probes.at(index);
  const std::string owner = fmt::format("probes[{}].", index);
  if (probe.kind != ProbeKind::front && !controls.scene().obstacles.empty())
    controls.row(owner + "body", probe.has_place() ? "Rides on" : "Of");
  if (probe.has_place()) controls.rows(owner, {"at"});
  if (probe.kind >= ProbeKind::force) controls.rows(owner, {"axis"});
  controls.rows(owner, {"smoothing", "theory", "title", "plot"});
  if (widgets::button(interface.gui, "Measurements…", "measurements",
                      "A CSV file of values against time, to draw behind its curve"))
    ask_for_file(interface, FileDialog::Purpose::measurements);
  ImGui::SameLine();
  if (widgets::button(interface.gui, "Save as CSV", "export_plots", "The readings of every probe"))
    interface.sandbox.capture.export_plots();
  if (!probe.data.empty()) controls.rows(owner, {"data", "column"});
}

void title_row(Interface& interface, const Scene& scene, SceneItem item) {
  Sandbox& sandbox = interface.sandbox;
  const std::size_t others = std::max<std::size_t>(sandbox.selection.items().size(), 1) - 1;
  const float right = ImGui::GetContentRegionAvail().x;
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.back());
  widgets::clipped_text(
      as_title(title_of(scene, item)) + (others > 0 ? fmt::format(" and {} more", others) : ""),
      {corner.x, corner.y + ImGui::GetStyle().FramePadding.y}, right - em(10));
  ImGui::PopFont();
  ImGui::SetCursorPosX(right - em(9.4F));
  ImGui::BeginDisabled(!can_be_duplicated(item));
  if (widgets::button(interface.gui, "Duplicate", "duplicate", "Ctrl D"))
    duplicate_selected(sandbox);
  ImGui::EndDisabled();
  ImGui::SameLine(0, em(0.2F));
  if (widgets::button(interface.gui, "Delete", "remove", "Or press Delete") &&
      sandbox.edit([&] { return removing(sandbox.scene(), sandbox.selection.items()); }))
    sandbox.selection.clear();
}

}  // namespace

void key_settings(Interface& interface, ParameterControls& controls, const ChosenKey& key) {
  const LaneKey own = keys_in(controls.scene(), key.lane).at(key.index);
  widgets::heading(fmt::format("Key at {}", with_unit(own.time, "s")));
  controls.row(own.time_key);
  for (const Parameter& parameter : controls.parameters()) {
    if (!own.path.empty() && parameter.key.starts_with(own.path)) controls.row(parameter.key);
  }
  if (own.path.starts_with("tracks["))
    controls.row(own.path.substr(0, own.path.find('.')) + ".parameter", "Of");
  if (widgets::button(interface.gui, "Go to it", "key.go", "Runs the water to that time"))
    interface.sandbox.go_to(own.time);
  ImGui::SameLine();
  if (widgets::button(interface.gui, "Delete the key", "key.remove", "Or press Delete"))
    remove_key(interface.sandbox, key.lane, key.index);
  ImGui::Separator();
}

void item_settings(Interface& interface, ParameterControls& controls, SceneItem item) {
  const auto [list, index] = item;
  const std::string owner = path_of(item) + '.';
  title_row(interface, controls.scene(), item);
  controls.rows(owner, {"name", "side"});
  if (list == ItemList::obstacles) obstacle_settings(interface, controls, index);
  if (list == ItemList::tank) tank_settings(interface, controls);
  if (list == ItemList::fluids) fluid_settings(interface, controls, index);
  if (list == ItemList::substances) substance_settings(interface, controls, index);
  if (list == ItemList::probes) probe_settings(interface, controls, index);
  if (item.is_source() || item.is_side() || list == ItemList::blocks) controls.rows(owner);
  if (list == ItemList::emitters || list == ItemList::inlets || list == ItemList::blocks)
    controls.matter(owner);
  if (list == ItemList::blocks && !controls.scene().blocks[index].inside.empty())
    controls.row(owner + "inside");
  controls.more({owner, list == ItemList::substances ? "sediment." : owner});
}

}  // namespace spindrift::panels
