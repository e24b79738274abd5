#include "ui/parameter_controls.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "scene/matter.hpp"
#include "scene/parameters.hpp"
#include "ui/edits.hpp"
#include "ui/widgets.hpp"

namespace spindrift {
namespace {

using Kind = Parameter::Kind;

bool number_slider(const Parameter& parameter, double& number) {
  const Range range = parameter.slider;
  // ImGui rounds to the format, and a logarithmic slider reaches no lower than its last decimal.
  const double lowest = range.low > 0 ? range.low / 2 : range.high / 1e4;
  const double finest = parameter.logarithmic ? lowest : (range.high - range.low) / 200;
  const int decimals = parameter.kind == Kind::integer
                           ? 0
                           : std::max(0, static_cast<int>(std::ceil(-std::log10(finest))));
  const std::string format = fmt::format("%.{}f {}", decimals, parameter.unit);
  if (!ImGui::SliderScalar("##value", ImGuiDataType_Double, &number, &range.low, &range.high,
                           format.c_str(),
                           parameter.logarithmic ? ImGuiSliderFlags_Logarithmic : 0)) {
    return false;
  }
  // A typed value may go beyond the slider, but not beyond the rule.
  number = std::clamp(number, parameter.range.low, parameter.range.high);
  if (parameter.kind == Kind::integer) number = std::round(number);
  return true;
}

bool vector_fields(const Parameter& parameter, glm::dvec3& vector, double spacing) {
  const bool is_length = parameter.unit == "m";
  const double speed =
      is_length ? spacing / 4 : (parameter.slider.high - parameter.slider.low) / 1000;
  return ImGui::DragScalarN("##value", ImGuiDataType_Double, glm::value_ptr(vector), 3,
                            static_cast<float>(speed), &parameter.range.low, &parameter.range.high,
                            "%.3g",
                            ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
}

bool colour_well(glm::dvec3& colour, float width) {
  glm::vec3 edited(colour);
  if (ImGui::ColorButton("##well", {edited.r, edited.g, edited.b, 1}, ImGuiColorEditFlags_NoTooltip,
                         {width, 0})) {
    ImGui::OpenPopup("picker");
  }
  if (!ImGui::BeginPopup("picker")) return false;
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

}  // namespace

ParameterControls::ParameterControls(Interface& interface)
    : interface_(interface),
      scene_(interface.sandbox.scene()),
      defaults_(with_default_values(scene_)),
      parameters_(all_parameters(scene_)),
      default_parameters_(all_parameters(defaults_)) {}

void ParameterControls::rows(std::string_view prefix) {
  rows_where([&](const std::string& key) {
    return key.starts_with(prefix) && !key.ends_with("].fraction");  // which matter() shows
  });
}

void ParameterControls::rows_where(const std::function<bool(const std::string&)>& is_wanted) {
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    const Parameter& parameter = parameters_[i];
    if (parameter.label.empty() || !is_wanted(parameter.key)) continue;
    ImGui::PushID(parameter.key.c_str());
    row(parameter, default_parameters_[i].get());
    ImGui::PopID();
  }
}

void ParameterControls::rows(const std::string& owner,
                             std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    const std::string path = owner + std::string(key);
    rows_where([&](const std::string& own) { return own == path || own.starts_with(path + '.'); });
  }
}

void ParameterControls::section(std::string_view title,
                                std::initializer_list<std::string_view> prefixes) {
  widgets::heading(title);
  for (const std::string_view prefix : prefixes) rows(prefix);
}

void ParameterControls::menu(const std::string& label, const std::string& key,
                             const std::vector<std::string>& names, const std::string& for_empty) {
  const Parameter parameter = find_parameter(scene_, key);
  const std::string chosen = std::get<std::string>(parameter.get());
  const auto shown = [&](const std::string& name) {
    return widgets::title_of(name.empty() ? for_empty : name);
  };
  ImGui::AlignTextToFramePadding();
  widgets::text(label, theme::kMuted);
  ImGui::SameLine(em(7.6F));
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() + em(0.3F));
  if (!ImGui::BeginCombo(("##" + key).c_str(), shown(chosen).c_str())) {
    interface_.gui.mark(key);
    return widgets::tooltip(parameter.help);
  }
  for (int row = 0; const std::string& name : names) {
    ImGui::PushID(row);
    if (widgets::list_row(shown(name), shown(name) == shown(chosen)))
      set_parameter(interface_.sandbox, parameter, name);
    interface_.gui.mark(fmt::format("{}.{}", key, row++));
    ImGui::PopID();
  }
  ImGui::EndCombo();
}

void ParameterControls::matter(const std::string& owner) {
  if (scene_.fluids.size() > 1)
    menu("Fluid", owner + "fluid", names_of(scene_.fluids), scene_.fluids[0].name);
  if (scene_.substances.empty()) return;
  std::vector<std::string> names = names_of(scene_.substances);
  names.emplace(names.begin());
  menu("With", owner + "substance", names, "nothing");
  if (find_parameter(scene_, owner + "substance").get() != Value(std::string()))
    rows(owner, {"fraction"});
}

void ParameterControls::colouring(const std::string& name, const std::string& colour_by,
                                  std::string_view help) {
  bool is_on = scene_.render.mode == RenderMode::particles &&
               find_parameter(scene_, "render.colour_by").get() == Value(colour_by);
  ImGui::AlignTextToFramePadding();
  widgets::text(widgets::title_of(name), theme::kMuted);
  ImGui::SameLine(em(7.6F));
  if (ImGui::Checkbox(("##" + name).c_str(), &is_on)) {
    interface_.sandbox.act(SetParameter{"render.colour_by", is_on ? colour_by : "speed"});
    interface_.sandbox.act(
        SetParameter{"render.mode", std::string(is_on ? "particles" : "screen_space")});
  }
  interface_.gui.mark(name);
  widgets::tooltip(help);
}

void ParameterControls::row(const Parameter& parameter, const Value& default_value) {
  const std::string help = fmt::format(
      "{}{}\n\n{}{}", parameter.help,
      parameter.effect == Effect::restarts ? " A change restarts the water." : "", parameter.key,
      parameter.required ? "" : ", by default " + to_text(default_value));
  std::vector<std::string>& pinned = interface_.preferences.pinned;
  const bool is_pinned = std::count(pinned.begin(), pinned.end(), parameter.key) > 0;
  const bool unit_in_label = parameter.kind == Kind::vector && !parameter.unit.empty();
  ImGui::AlignTextToFramePadding();
  widgets::text(unit_in_label ? fmt::format("{}, {}", parameter.label, parameter.unit)
                              : std::string(parameter.label),
                is_pinned ? theme::kSecond : theme::kMuted);
  widgets::tooltip(help + "\nRight-click its name to pin it, for when the panels are hidden.");
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && std::erase(pinned, parameter.key) == 0)
    pinned.push_back(parameter.key);

  auto& pending = interface_.pending;
  const auto is_pending = [&] { return pending && pending->first == parameter.key; };
  Value value = is_pending() ? pending->second : parameter.get();
  ImGui::SameLine(em(7.6F));
  const float width = ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() + em(0.3F);
  ImGui::SetNextItemWidth(width);
  if (control(parameter, value, width)) pending = {parameter.key, value};
  interface_.gui.mark(parameter.key);
  widgets::tooltip(help);
  const bool waits = parameter.effect == Effect::restarts || parameter.kind == Kind::text;
  if (is_pending() && !(waits && ImGui::IsItemActive())) {
    pending.reset();
    set_parameter(interface_.sandbox, parameter, value);
  }

  if (parameter.required || value == default_value) return;
  ImGui::SameLine(0, em(0.1F));
  if (widgets::tool_button("reset", widgets::Icon::reset, {}, theme::kMuted)) {
    set_parameter(interface_.sandbox, parameter, default_value);
  }
  interface_.gui.mark(parameter.key + ".reset");
  widgets::tooltip("Back to " + to_text(default_value));
}

bool ParameterControls::control(const Parameter& parameter, Value& value, float width) {
  switch (parameter.kind) {
    case Kind::flag:
      return ImGui::Checkbox("##value", &std::get<bool>(value));
    case Kind::vector:
      return vector_fields(parameter, std::get<glm::dvec3>(value), scene_.spacing);
    case Kind::colour:
      return colour_well(std::get<glm::dvec3>(value), width);
    case Kind::text:
      return ImGui::InputText("##value", &std::get<std::string>(value));
    case Kind::words:
      return word_boxes(interface_.gui, parameter, std::get<std::string>(value));
    case Kind::choice:
      return widgets::segments(interface_.gui, parameter.key, parameter.choices,
                               std::get<std::string>(value), width);
    default:
      return number_slider(parameter, std::get<double>(value));
  }
}

}  // namespace spindrift
