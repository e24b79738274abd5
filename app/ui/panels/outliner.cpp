// Everything in the scene, in one list, and under that the pages of settings.
#include <algorithm>

#include "scene/items.hpp"
#include "ui/edits.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

constexpr float kRowHeight = 1.35F;  // em

ImU32 colour_of(const Scene& scene, SceneItem item) {
  const auto packed = [](const glm::vec3& colour) {
    return ImGui::GetColorU32({colour.r, colour.g, colour.b, 1});
  };
  if (item.list == ItemList::obstacles)
    return packed(drawn_as(scene.obstacles[item.index], {}).colour);
  if (item.list == ItemList::lamps) return packed(scene.lamps[item.index].colour);
  if (item.list == ItemList::fluids) return packed(scene.fluids[item.index].look.colour);
  if (item.list == ItemList::substances) return packed(scene.substances[item.index].look.colour);
  if (item.list == ItemList::blocks || item.is_source()) return theme::kAccent;
  return item.list == ItemList::probes ? theme::kFresh : theme::kMuted;
}

// Ctrl adds one or takes it away, and Shift adds all from the last that was chosen.
void choose(Selection& selection, const std::vector<SceneItem>& items, std::size_t row) {
  const auto last = std::find(items.begin(), items.end(), selection.item());
  if (ImGui::GetIO().KeyCtrl) return selection.toggle(items[row]);
  if (!ImGui::GetIO().KeyShift || last == items.end()) return selection.select(items[row]);
  for (auto at = static_cast<std::size_t>(last - items.begin()); at != row;)
    selection.add(items[at < row ? ++at : --at]);
}

// Says whether things have come or gone.
bool context_menu(Interface& interface, SceneItem item, bool can_hide) {
  Sandbox& sandbox = interface.sandbox;
  if (!ImGui::BeginPopupContextItem("menu")) return false;
  interface.gui.close_popup_on_escape();
  if (!sandbox.selection.has(item)) sandbox.selection.select(item);
  const auto entry = [&](const char* label, const char* keys, bool is_offered) {
    const bool is_chosen = ImGui::MenuItem(label, keys, false, is_offered);
    interface.gui.mark(std::string("context.") + label);
    return is_chosen;
  };
  const ItemIds before = sandbox.scene().ids;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em(1.2F), em(0.4F)});
  if (entry("Rename", "F2", item.list != ItemList::tank && !item.is_side()))
    interface.next_focus = path_of(item) + ".name";
  if (entry("Duplicate", "Ctrl D", item.list != ItemList::tank && !item.is_side()))
    duplicate_selected(sandbox);
  if (entry("Hide or show", "Ctrl H", can_hide)) hide_selected(sandbox);
  if (entry("Delete", "Del", true)) remove_selected(sandbox);
  ImGui::PopStyleVar();
  ImGui::EndPopup();
  return before != sandbox.scene().ids;
}

// Likewise.
bool item_row(Interface& interface, const ParameterControls& controls,
              const std::vector<SceneItem>& items, std::size_t row) {
  Sandbox& sandbox = interface.sandbox;
  const Scene& scene = controls.scene();
  const SceneItem item = items[row];
  const std::string path = path_of(item);
  const std::optional<bool> shows = is_visible(controls.parameters(), item);
  const ImVec2 low = ImGui::GetCursorScreenPos();
  const ImVec2 size(ImGui::GetContentRegionAvail().x - em(1.6F), em(kRowHeight));
  if (widgets::selectable("##row", sandbox.selection.has(item), size))
    choose(sandbox.selection, items, row);
  interface.gui.mark("item." + path);
  if (ImGui::IsItemHovered() && interface.gui.has_double_clicked()) interface.renames = true;
  if (ImGui::IsItemDeactivated() && std::exchange(interface.renames, false))
    interface.next_focus = path + ".name";
  if (item == sandbox.selection.item() && std::exchange(interface.scrolled_to, item) != item &&
      !ImGui::IsItemVisible())
    ImGui::SetScrollHereY();
  if (context_menu(interface, item, shows.has_value())) return true;

  const float indent = em(item.is_side() ? 1.2F : 0.3F);
  const float top = low.y + (size.y - em(1)) / 2;
  const std::string title = as_title(title_of(scene, item));
  const std::string kind =
      title.starts_with(as_title(kind_of(scene, item))) ? "" : as_title(kind_of(scene, item));
  const float end = low.x + size.x - ImGui::CalcTextSize(kind.c_str()).x - em(0.3F);
  ImGui::GetWindowDrawList()->AddCircleFilled({low.x + indent + em(0.3F), low.y + size.y / 2},
                                              em(0.24F), colour_of(scene, item));
  widgets::clipped_text(title, {low.x + indent + em(1), top}, end - low.x - indent - em(1.4F),
                        shows == false ? theme::kMuted : theme::kText);
  widgets::clipped_text(kind, {end, top}, size.x, theme::kMuted);
  if (!shows) return false;
  ImGui::SameLine(0, 0);
  if (ImGui::InvisibleButton("eye", {em(1.6F), size.y}))
    set_parameter(sandbox, path + ".visible", !*shows);
  interface.gui.mark("eye." + path);
  widgets::tooltip(*shows ? "Hides it. It still acts on the water." : "Shows it");
  const ImU32 usual = *shows ? theme::kMuted : IM_COL32(255, 255, 255, 35);
  widgets::draw_icon(widgets::Icon::eye, {low.x + size.x + em(0.8F), low.y + size.y / 2},
                     ImGui::IsItemHovered() ? theme::kText : usual);
  return false;
}

void page_rows(Interface& interface) {
  const bool is_free = !interface.sandbox.selection.item() && !interface.sandbox.selection.key();
  const float width = ImGui::GetContentRegionAvail().x / 5;
  ImGui::PushStyleVar(ImGuiStyleVar_SelectableTextAlign, {0.5F, 0.5F});
  for (std::size_t k = kSwitches; k < pages().size(); ++k) {
    const Page& page = pages()[k];
    const bool is_shown = is_free && &page == &current_page(interface);
    if ((k - kSwitches) % 5 != 0) ImGui::SameLine(0, 0);
    ImGui::PushStyleColor(ImGuiCol_Text, is_shown ? theme::kText : theme::kMuted);
    if (widgets::selectable(page.title.c_str(), is_shown, {width, em(kRowHeight)}))
      show_page(interface, page);
    ImGui::PopStyleColor();
    interface.gui.mark("tab." + page.name);
  }
  ImGui::PopStyleVar();
}

}  // namespace

// Its height does not follow its rows, or the settings would jump as things come and go.
void outliner(Interface& interface, const ParameterControls& controls) {
  const std::vector<SceneItem> items = items_of(controls.scene());
  const float rows =
      std::clamp(std::floor(0.22F * ImGui::GetIO().DisplaySize.y / em(kRowHeight)), 3.0F, 14.0F);
  ImGui::Dummy({0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  ImGui::BeginChild("things", {0, (rows + 0.5F) * em(kRowHeight)});
  for (std::size_t row = 0; row < items.size(); ++row) {
    ImGui::PushID(static_cast<int>(row));
    const bool has_changed = item_row(interface, controls, items, row);
    ImGui::PopID();
    if (has_changed) break;
  }
  ImGui::EndChild();
  interface.gui.mark("outliner");
  ImGui::Dummy({0, em(0.2F)});
  page_rows(interface);
  ImGui::PopStyleVar();
  ImGui::Dummy({0, 0});
}

}  // namespace spindrift::panels
