// Down the right of the window: the search, the four switches, the outliner, and the settings of
// whatever is chosen there.
#include <imgui.h>
#include <imgui_stdlib.h>

#include "scene/items.hpp"
#include "ui/catalogue.hpp"
#include "ui/panels/pages.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void add_menu(Interface& interface) {
  if (widgets::tool_button("add", widgets::Icon::plus, "Add", theme::kAccent) ||
      interface.focus == "add")
    ImGui::OpenPopup("add");
  interface.gui.mark("add");
  widgets::tooltip("Water, a solid, a source or a gauge (A)");
  const float width = std::min(em(30), ImGui::GetIO().DisplaySize.x - em(1));
  ImGui::SetNextWindowPos(
      {ImGui::GetItemRectMax().x - width, ImGui::GetItemRectMax().y + em(0.3F)});
  ImGui::SetNextWindowSize({width, 0});
  if (!ImGui::BeginPopup("add")) return;
  interface.gui.close_popup_on_escape();
  for (const CatalogueGroup& group : catalogue()) {
    ImGui::AlignTextToFramePadding();
    widgets::text(group.title, theme::kMuted);
    ImGui::SameLine(em(5));
    std::string added;
    if (!widgets::segments(interface.gui, "add", group.names, added,
                           ImGui::GetContentRegionAvail().x))
      continue;
    group.add(interface, added);
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

// Says whether Enter was pressed in it.
bool search_field(Interface& interface) {
  if (interface.focus == "search") ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - em(4.3F));
  const bool is_entered = ImGui::InputTextWithHint(
      "##search", "Find a setting or an action", &interface.search,
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  interface.gui.mark("search");
  if (ImGui::IsItemDeactivated() && interface.gui.has_escaped()) interface.search.clear();
  return is_entered;
}

// What a switch has and what it would give, in the order of pages().
std::pair<bool, SetParameter> state_of_switch(const Scene& scene, std::size_t number) {
  const std::array states{scene.rts.enabled, scene.two_scale.enabled, scene.spray.enabled,
                          scene.render.needs_mesh()};
  const bool is_on = states.at(number);
  if (number == 3) return {is_on, {"render.mode", std::string(is_on ? "screen_space" : "mesh")}};
  return {is_on,
          {std::array{"rts.enabled", "two_scale.enabled", "spray.enabled"}.at(number), !is_on}};
}

// Its name opens its page. The toggle does so too, as it switches.
void page_switch(Interface& interface, std::size_t number, float width) {
  const Page& page = pages()[number];
  const auto [is_on, flip] = state_of_switch(interface.sandbox.scene(), number);
  const bool is_shown = !interface.sandbox.selection.item() && &current_page(interface) == &page;
  const bool is_of_use = !page.needs_sph || !interface.sandbox.scene().solver.is_on_grid();
  const ImVec2 low = ImGui::GetCursorScreenPos();
  const float height = ImGui::GetFrameHeight();
  ImGui::PushID(page.name.c_str());
  const bool is_flipped = ImGui::InvisibleButton("toggle", {em(2.3F), height});
  interface.gui.mark("switch." + page.name);
  bool is_lit = ImGui::IsItemHovered();
  ImGui::SameLine(0, 0);
  if (ImGui::InvisibleButton("name", {width - em(2.3F), height}) || is_flipped)
    show_page(interface, page);
  interface.gui.mark("tab." + page.name);
  is_lit = is_lit || ImGui::IsItemHovered();
  ImGui::PopID();
  if (is_flipped && is_of_use) interface.sandbox.act(flip);

  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const ImGuiCol usual = is_lit ? ImGuiCol_ButtonHovered : ImGuiCol_Button;
  pen.AddRectFilled(low, {low.x + width, low.y + height},
                    ImGui::GetColorU32(is_shown ? ImGuiCol_Header : usual),
                    ImGui::GetStyle().FrameRounding);
  const float middle = low.y + height / 2;
  pen.AddRectFilled({low.x + em(0.4F), middle - em(0.42F)}, {low.x + em(2), middle + em(0.42F)},
                    is_on && is_of_use ? theme::kAccent : IM_COL32(255, 255, 255, 40), em(0.42F));
  pen.AddCircleFilled({low.x + em(is_on && is_of_use ? 1.58F : 0.82F), middle}, em(0.3F),
                      is_of_use ? theme::kText : theme::kMuted);
  widgets::clipped_text(page.title, {low.x + em(2.4F), middle - em(0.5F)}, width - em(2.4F));
}

void switches(Interface& interface) {
  const float gap = em(0.2F);
  const float width = (ImGui::GetContentRegionAvail().x - gap) / 2;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, gap});
  for (std::size_t number = 0; number < kSwitches; ++number) {
    if (number % 2 == 1) ImGui::SameLine(0, gap);
    page_switch(interface, number, width);
  }
  ImGui::PopStyleVar();
}

// In place of a page that the grid has no use for.
void offer_sph(Interface& interface, const Page& page) {
  widgets::heading(page.title);
  ImGui::TextWrapped(
      "This belongs to SPH, and the water is now on the grid, as FLIP. "
      "It can be switched while it runs, but will be much slower.");
  ImGui::Spacing();
  if (ImGui::Button("Switch to DFSPH"))
    interface.sandbox.act(SetParameter{"solver.method", std::string("dfsph")});
  interface.gui.mark("switch_to_sph");
}

// Each has a child window of its own, and so keeps its place in it.
void settings(Interface& interface, ParameterControls& controls, std::optional<SceneItem> item,
              const std::optional<ChosenKey>& key) {
  const Page& page =
      item && item->list == ItemList::region_boxes ? pages()[1] : current_page(interface);
  const bool is_of_a_thing = item && item->list != ItemList::region_boxes;
  const std::string id = is_of_a_thing ? path_of(*item) : page.name;
  ImGui::BeginChild((key ? "key" : id).c_str());
  if (key) key_settings(interface, controls, *key);
  if (is_of_a_thing) {
    item_settings(interface, controls, *item);
  } else if (page.needs_sph && controls.scene().solver.is_on_grid()) {
    offer_sph(interface, page);
  } else if (!key) {
    page.draw(interface, controls);
    controls.more(page.prefixes);
  }
  ImGui::EndChild();
  interface.gui.mark("settings");
}

}  // namespace

float inspector_width() {
  return std::round(em(22));
}

void inspector(Interface& interface) {
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.6F), em(0.6F)});
  widgets::begin_docked("inspector", {window.x - inspector_width(), 0},
                        {inspector_width(), window.y});
  ImGui::PopStyleVar();
  const bool is_entered = search_field(interface);
  ImGui::SameLine(0, em(0.3F));
  add_menu(interface);
  if (interface.search.empty()) switches(interface);

  // The scene may be edited as these are drawn, so all go by how it is now.
  ParameterControls controls(interface);
  const std::optional<SceneItem> item = interface.sandbox.selection.item();
  const std::optional<ChosenKey> key = interface.sandbox.selection.key();
  if (interface.search.empty()) {
    outliner(interface, controls);
    ImGui::Separator();
    settings(interface, controls, item, key);
  } else {
    search_results(interface, controls, is_entered);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
