#include "ui/parameter_controls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "scene/tracks.hpp"
#include "session/key_lanes.hpp"
#include "ui/edits.hpp"
#include "ui/value_control.hpp"
#include "ui/widgets.hpp"

namespace spindrift {
namespace {

using Kind = Parameter::Kind;

constexpr float kKeyColumn = 0.95F;  // em

// With the camera where it now stands.
Scene as_shown(const Sandbox& sandbox) {
  Scene scene = sandbox.scene();
  scene.camera = sandbox.director.settings(scene);
  return scene;
}

}  // namespace

float begin_row(std::string_view label, ImU32 colour) {
  const float left = ImGui::GetCursorPosX();
  ImGui::SetCursorPosX(left + em(kKeyColumn));
  ImGui::AlignTextToFramePadding();
  widgets::text(label, colour);
  ImGui::SameLine(left + em(7.9F));
  return ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight();
}

ParameterControls::ParameterControls(Interface& interface)
    : interface_(interface),
      scene_(as_shown(interface.sandbox)),
      defaults_(with_default_values(scene_)),
      parameters_(all_parameters(scene_)),
      default_parameters_(all_parameters(defaults_)) {}

void ParameterControls::rows_where(const std::function<bool(const Parameter&)>& is_wanted,
                                   const std::string& label) {
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    const Parameter& parameter = parameters_[i];
    if (!is_wanted(parameter) || !shown_.insert(parameter.key).second) continue;
    ImGui::PushID(parameter.key.c_str());
    draw_row(parameter, label.empty() ? label_of(parameter) : label, default_parameters_[i].get());
    ImGui::PopID();
  }
}

void ParameterControls::row(const std::string& key, const std::string& label) {
  rows_where([&](const Parameter& own) { return own.key == key; }, label);
}

void ParameterControls::rows(std::string_view prefix) {
  rows_where([&](const Parameter& own) {
    return !own.label.empty() && own.key.starts_with(prefix) &&
           !own.key.ends_with("].fraction");  // which matter() shows
  });
}

void ParameterControls::rows(const std::string& owner,
                             std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    const std::string path = owner + std::string(key);
    rows_where(
        [&](const Parameter& own) { return own.key == path || own.key.starts_with(path + '.'); });
  }
}

void ParameterControls::section(std::string_view title,
                                std::initializer_list<std::string_view> prefixes) {
  widgets::heading(title);
  for (const std::string_view prefix : prefixes) rows(prefix);
}

void ParameterControls::more(const std::vector<std::string>& prefixes) {
  const auto is_left = [&](const Parameter& own) {
    return !shown_.contains(own.key) && !is_of_a_key(own.key) &&
           std::any_of(prefixes.begin(), prefixes.end(),
                       [&](const std::string& prefix) { return own.key.starts_with(prefix); });
  };
  if (std::none_of(parameters_.begin(), parameters_.end(), is_left)) return;
  bool& is_open = interface_.preferences.shows_more;
  if (widgets::tool_button("more", is_open ? widgets::Icon::chevron : widgets::Icon::closed, "More",
                           theme::kMuted))
    is_open = !is_open;
  interface_.gui.mark("more");
  if (is_open) rows_where(is_left);
}

void ParameterControls::matter(const std::string& owner) {
  if (scene_.fluids.size() > 1) row(owner + "fluid");
  if (scene_.substances.empty()) return;
  row(owner + "substance", "With");
  if (find_among(parameters_, owner + "substance").get() != Value(std::string()))
    row(owner + "fraction");
}

void ParameterControls::colouring(const std::string& name, const std::string& colour_by,
                                  std::string_view help) {
  bool is_on = scene_.render.mode == RenderMode::particles &&
               find_among(parameters_, "render.colour_by").get() == Value(colour_by);
  begin_row(as_title(name));
  if (ImGui::Checkbox(("##" + name).c_str(), &is_on)) {
    interface_.sandbox.act(SetParameter{"render.colour_by", is_on ? colour_by : "speed"});
    interface_.sandbox.act(
        SetParameter{"render.mode", std::string(is_on ? "particles" : "screen_space")});
  }
  interface_.gui.mark(name);
  widgets::tooltip(help);
}

// In the row's margin. It shows while the timeline does, or if there are keys.
void ParameterControls::key_button(const Parameter& parameter) {
  Sandbox& sandbox = interface_.sandbox;
  if (is_of_a_key(parameter.key)) return;
  const std::string lane = lane_of(scene_, parameter.key);
  if (lane == parameter.key && !can_be_keyed(parameter)) return;
  const bool is_keyed = !keys_in(scene_, lane).empty();
  if (!is_keyed && !interface_.preferences.shows_keys) return;
  const std::optional<std::size_t> key = key_at(scene_, lane, sandbox.time());
  const ImVec2 start = ImGui::GetCursorPos();
  if (ImGui::InvisibleButton("key", {em(kKeyColumn), ImGui::GetFrameHeight()})) {
    key ? remove_key(sandbox, lane, *key) : add_key(sandbox, lane, sandbox.time());
    interface_.preferences.shows_keys = true;
  }
  interface_.gui.mark(parameter.key + ".key");
  widgets::tooltip(key ? "Removes its key at this time" : "Sets a key at this time");
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImU32 usual = ImGui::IsItemHovered() ? theme::kText : IM_COL32(255, 255, 255, 70);
  widgets::diamond({low.x + em(0.35F), low.y + ImGui::GetFrameHeight() / 2}, em(0.28F),
                   is_keyed ? theme::kFresh : usual, key.has_value());
  ImGui::SetCursorPos(start);
}

void ParameterControls::draw_row(const Parameter& parameter, const std::string& label,
                                 const Value& default_value) {
  const bool has_default = !parameter.required && !parameter.key.ends_with("].name");
  const std::string help =
      fmt::format("{}{}\n\n{}{}", parameter.help,
                  parameter.effect == Effect::restarts ? " A change restarts the water." : "",
                  parameter.key, has_default ? ", by default " + to_text(default_value) : "");
  std::vector<std::string>& pinned = interface_.preferences.pinned;
  const bool is_pinned = std::count(pinned.begin(), pinned.end(), parameter.key) > 0;
  const bool unit_in_label = parameter.kind == Kind::vector && !parameter.unit.empty();
  interface_.rows.push_back(parameter.key);
  key_button(parameter);
  const float width =
      begin_row(unit_in_label ? fmt::format("{}, {}", label, parameter.unit) : label,
                is_pinned ? theme::kSecond : theme::kMuted);
  widgets::tooltip(help + "\nRight-click its name to pin it, for when the panels are hidden.");
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && std::erase(pinned, parameter.key) == 0)
    pinned.push_back(parameter.key);

  auto& pending = interface_.pending;
  const auto is_pending = [&] { return pending && pending->first == parameter.key; };
  Value value = is_pending() ? pending->second : parameter.get();
  if (interface_.focus == parameter.key) ImGui::SetKeyboardFocusHere();
  if (value_control(interface_, scene_, parameter, value, width)) pending = {parameter.key, value};
  interface_.gui.mark(parameter.key);
  widgets::tooltip(help);
  const bool waits = parameter.effect == Effect::restarts || parameter.kind == Kind::text ||
                     parameter.kind == Kind::words || parameter.key.ends_with("].time");
  if (is_pending() && !(waits && ImGui::IsItemActive())) {
    pending.reset();
    set_parameter(interface_.sandbox, parameter.key, value);
  }

  if (!has_default || value == default_value) return;
  ImGui::SameLine(0, 0);
  if (widgets::tool_button("reset", widgets::Icon::reset, {}, theme::kMuted))
    set_parameter(interface_.sandbox, parameter.key, default_value);
  interface_.gui.mark(parameter.key + ".reset");
  widgets::tooltip("Back to " + to_text(default_value));
}

}  // namespace spindrift
