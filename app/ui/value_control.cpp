#include "ui/value_control.hpp"

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "scene/layout.hpp"
#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "ui/panels/panels.hpp"
#include "ui/slider.hpp"
#include "ui/widgets.hpp"

namespace spindrift {
namespace {

using Kind = Parameter::Kind;

// A typed value may go beyond the slider, but not beyond the rule.
bool number_slider(const Parameter& parameter, double& number, float width) {
  const bool is_whole = parameter.kind == Kind::integer;
  if (!widgets::slider("##value", number,
                       {parameter.slider, parameter.logarithmic, is_whole, parameter.unit}, width))
    return false;
  number =
      std::clamp(is_whole ? std::round(number) : number, parameter.range.low, parameter.range.high);
  return true;
}

bool vector_fields(const Parameter& parameter, glm::dvec3& vector, double spacing) {
  const bool is_length = parameter.unit == "m";
  const double speed =
      is_length ? spacing / 4 : (parameter.slider.high - parameter.slider.low) / 1000;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {em(0.1F), ImGui::GetStyle().FramePadding.y});
  const bool has_changed =
      ImGui::DragScalarN("##value", ImGuiDataType_Double, glm::value_ptr(vector), 3,
                         static_cast<float>(speed), &parameter.range.low, &parameter.range.high,
                         "%.4g", ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
  ImGui::PopStyleVar();
  return has_changed;
}

bool colour_well(const Gui& gui, glm::dvec3& colour, float width) {
  glm::vec3 edited(colour);
  if (ImGui::ColorButton("##well", {edited.r, edited.g, edited.b, 1}, ImGuiColorEditFlags_NoTooltip,
                         {width, 0})) {
    ImGui::OpenPopup("picker");
  }
  if (!ImGui::BeginPopup("picker")) return false;
  gui.close_popup_on_escape();
  const bool changed =
      ImGui::ColorPicker3("##picker", glm::value_ptr(edited), ImGuiColorEditFlags_NoSidePreview);
  ImGui::EndPopup();
  if (changed) colour = glm::clamp(edited, 0.0F, 1.0F);
  return changed;
}

bool word_boxes(Gui& gui, const Parameter& parameter, std::string& list) {
  const std::vector<std::string> chosen = words_in(list);
  bool has_changed = false;
  list.clear();
  for (const std::string& word : parameter.choices) {
    bool is_on = std::count(chosen.begin(), chosen.end(), word) > 0;
    if (word != parameter.choices.front()) ImGui::SameLine();
    has_changed = ImGui::Checkbox(word.c_str(), &is_on) || has_changed;
    gui.mark(parameter.key + '.' + word);
    if (is_on) list += (list.empty() ? "" : ",") + word;
  }
  return has_changed;
}

// What a text may be, if it is the name of something else in the scene.
struct Names {
  std::string for_empty;
  std::vector<std::string> others{};
};

std::optional<Names> names_for(const Scene& scene, const std::string& key) {
  if (key.ends_with(".fluid")) return Names{"the first", names_of(scene.fluids)};
  if (key.ends_with(".substance"))
    return Names{key.starts_with("interaction") ? "the first" : "nothing",
                 names_of(scene.substances)};
  Names names{key == "two_scale.obstacle" ? "every obstacle" : ""};
  if (key.ends_with("].body")) names.for_empty = "no obstacle";
  if (key.ends_with("].inside")) names.for_empty = "anything";
  if (names.for_empty.empty()) return std::nullopt;
  for (const Obstacle& obstacle : scene.obstacles) {
    if (!obstacle.name.empty() && (!key.ends_with("inside") || find_vessel(scene, obstacle.name)))
      names.others.push_back(obstacle.name);
  }
  return names;
}

bool name_menu(Gui& gui, const std::string& key, Names names, std::string& chosen) {
  const auto shown = [&](const std::string& name) {
    return as_title(name.empty() ? names.for_empty : name);
  };
  if (!ImGui::BeginCombo("##value", shown(chosen).c_str())) return false;
  gui.close_popup_on_escape();
  const std::string before = chosen;
  names.others.emplace(names.others.begin());
  for (int row = 0; const std::string& name : names.others) {
    ImGui::PushID(row);
    if (widgets::list_row(shown(name), name == before)) chosen = name;
    gui.mark(fmt::format("{}.{}", key, row++));
    ImGui::PopID();
  }
  ImGui::EndCombo();
  return chosen != before;
}

bool text_control(Interface& interface, const Scene& scene, const std::string& key,
                  std::string& text, float width) {
  if (const std::optional<Names> names = names_for(scene, key))
    return name_menu(interface.gui, key, *names, text);
  if (!names_a_file(key))
    return ImGui::InputText("##value", &text, ImGuiInputTextFlags_AutoSelectAll);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  if (ImGui::Button("##value", {width, 0}))
    panels::ask_for_file(interface, FileDialog::Purpose::parameter, key);
  widgets::clipped_text(text.empty() ? "Choose…" : Path(text).filename().string(),
                        {corner.x + em(0.5F), corner.y + ImGui::GetStyle().FramePadding.y},
                        width - em(1));
  return false;
}

}  // namespace

bool value_control(Interface& interface, const Scene& scene, const Parameter& parameter,
                   Value& value, float width) {
  ImGui::SetNextItemWidth(width);
  switch (parameter.kind) {
    case Kind::flag:
      return ImGui::Checkbox("##value", &std::get<bool>(value));
    case Kind::vector:
      return vector_fields(parameter, std::get<glm::dvec3>(value), scene.spacing);
    case Kind::colour:
      return colour_well(interface.gui, std::get<glm::dvec3>(value), width);
    case Kind::choice:
      return widgets::segments(interface.gui, parameter.key, parameter.choices,
                               std::get<std::string>(value), width);
    case Kind::words:
    case Kind::text:
      return parameter.choices.empty()
                 ? text_control(interface, scene, parameter.key, std::get<std::string>(value),
                                width)
                 : word_boxes(interface.gui, parameter, std::get<std::string>(value));
    default:
      return number_slider(parameter, std::get<double>(value), width);
  }
}

}  // namespace spindrift
