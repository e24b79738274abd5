// The timeline of keys, under the picture: a ruler, and a lane for each thing that has any.
#include <fmt/core.h>

#include <algorithm>

#include "render/view.hpp"
#include "scene/items.hpp"
#include "scene/parameters.hpp"
#include "session/key_lanes.hpp"
#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

// In ems.
constexpr float kLaneHeight = 1.4F;
constexpr float kTitleWidth = 11;
constexpr float kLanesShown = 3.5F;

// Where times lie on the screen.
struct TimeAxis {
  float left, width;
  double span;  // s

  float place_of(double time) const { return left + width * static_cast<float>(time / span); }
  // Rounded to about so many parts of the whole.
  double pointed(double parts) const {
    const double per_step = 1 / round_number(span / parts);
    const double share = std::clamp((ImGui::GetMousePos().x - left) / width, 0.0F, 1.0F);
    return std::round(share * span * per_step) / per_step;
  }
};

// What is chosen has a lane before it has a key.
std::vector<std::string> lanes_to_show(const Sandbox& sandbox) {
  std::vector<std::string> lanes = lanes_of(sandbox.scene());
  const auto offer = [&](const std::string& lane) {
    if (std::find(lanes.begin(), lanes.end(), lane) == lanes.end()) lanes.push_back(lane);
  };
  for (const SceneItem item : sandbox.selection.items()) {
    if (item.is_solid() || item.list == ItemList::emitters) offer(path_of(item));
    if (item.is_source()) offer(path_of(item) + ".position");
  }
  return lanes;
}

std::string title_of_lane(const Scene& scene, const std::string& lane) {
  if (lane == "camera") return "Camera";
  const std::optional<SceneItem> owner = owner_of(scene, lane);
  const std::string thing =
      as_title(owner ? title_of(scene, *owner) : lane.substr(0, lane.find('.')));
  if (owner && path_of(*owner) == lane) return owner->is_solid() ? thing : thing + " · runs";
  const std::string label = label_of(read_parameter(scene, lane));
  return label == thing ? label : thing + " · " + label;
}

// Ten seconds as they are seen, doubled until all is in view. It holds still under the mouse.
double span_for(const Interface& interface, const std::vector<std::string>& lanes) {
  static double span = 1;
  if (interface.keys_span) return *interface.keys_span;
  if (ImGui::IsMouseDown(0)) return span;
  const Sandbox& sandbox = interface.sandbox;
  double latest = sandbox.time();
  for (const std::string& lane : lanes) {
    for (const LaneKey& key : keys_in(sandbox.scene(), lane)) latest = std::max(latest, key.time);
  }
  span = 10 * round_number(sandbox.scene().playback.speed);
  while (span < latest) span *= 2;
  return span;
}

void ruler(Interface& interface, const TimeAxis& axis) {
  Sandbox& sandbox = interface.sandbox;
  const float top = ImGui::GetCursorScreenPos().y;
  bool& records = sandbox.key_recorder.is_on;
  if (widgets::tool_button("record", widgets::Icon::record, "Record keys",
                           records ? theme::kAlert : theme::kMuted))
    records = !records;
  interface.gui.mark("keys.record");
  widgets::tooltip(
      "While this is on, whatever you drag or slide becomes keys: one if the water is paused, or "
      "the whole move if it runs");
  ImGui::SetCursorScreenPos({axis.left - em(0.5F), top});
  ImGui::InvisibleButton("ruler", {axis.width + em(1), ImGui::GetFrameHeight()});
  interface.gui.mark("keys.ruler");
  widgets::tooltip("Runs the scene, as it now is, to that time. The wheel zooms.");
  if (ImGui::IsItemActivated() || (ImGui::IsItemActive() && ImGui::GetIO().MouseDelta.x != 0))
    sandbox.go_to(axis.pointed(100));
  if (const float notches = ImGui::GetIO().MouseWheel; ImGui::IsItemHovered() && notches != 0)
    interface.keys_span = std::clamp(axis.span * std::pow(0.8, notches), 1e-3, 1e6);

  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
  const double step = round_number(axis.span * em(4.5F) / axis.width);
  for (int k = 0; k * step <= axis.span * 0.97; ++k) {
    const float x = axis.place_of(k * step);
    pen.AddLine({x, top + em(0.3F)}, {x, bottom}, IM_COL32(255, 255, 255, 22));
    pen.AddText({x + em(0.25F), top + em(0.2F)}, theme::kMuted,
                with_unit(k * step, k == 0 ? "s" : "").c_str());
  }
  if (sandbox.time() > axis.span) return;
  const float now = axis.place_of(sandbox.time());
  const ImU32 colour = sandbox.news().is_seeking ? theme::kSecond : theme::kAccent;
  pen.AddLine({now, top}, {now, bottom}, colour, em(0.1F));
  pen.AddTriangleFilled({now - em(0.3F), top}, {now + em(0.3F), top}, {now, top + em(0.45F)},
                        colour);
}

// It stays between its neighbours.
void drag_key(Sandbox& sandbox, const std::vector<LaneKey>& keys, std::size_t k,
              const TimeAxis& axis) {
  const double gap = round_number(axis.span / 500);
  const double low = k > 0 ? keys[k - 1].time + gap
                           : (keys[k].path.find("keyframes") != std::string::npos ? gap : 0);
  const double high = k + 1 < keys.size() ? keys[k + 1].time - gap : axis.span;
  const double time = std::clamp(axis.pointed(500), low, std::max(low, high));
  if (time != keys[k].time && low <= high) set_parameter(sandbox, keys[k].time_key, time);
}

void lane_row(Interface& interface, const std::string& lane, const TimeAxis& axis) {
  Sandbox& sandbox = interface.sandbox;
  const ImVec2 low = ImGui::GetCursorScreenPos();
  const float middle = low.y + em(kLaneHeight) / 2;
  const std::vector<LaneKey> keys = keys_in(sandbox.scene(), lane);
  const std::optional<SceneItem> owner = owner_of(sandbox.scene(), lane);
  widgets::clipped_text(title_of_lane(sandbox.scene(), lane), {low.x + em(0.4F), middle - em(0.5F)},
                        em(kTitleWidth - 1.2F),
                        owner && sandbox.selection.has(*owner) ? theme::kText : theme::kMuted);
  ImGui::SetCursorScreenPos({axis.left - em(0.5F), low.y});
  ImGui::InvisibleButton("lane", {axis.width + em(1), em(kLaneHeight)});
  interface.gui.mark("lane." + lane);
  widgets::tooltip(
      "Double-click for a new key. Drag a key to move it, and right-click to delete it.");

  ImDrawList& pen = *ImGui::GetWindowDrawList();
  pen.AddLine({axis.left, middle}, {axis.left + axis.width, middle},
              IM_COL32(255, 255, 255, ImGui::IsItemHovered() ? 60 : 22));
  const bool never_stops = keys.size() == 1 && keys[0].path.empty();
  if (!keys.empty())
    pen.AddLine({axis.place_of(keys.front().time), middle},
                {axis.place_of(never_stops ? axis.span : keys.back().time), middle},
                IM_COL32(96, 220, 130, 90), em(0.2F));
  const std::optional<ChosenKey> chosen = sandbox.selection.key();
  std::optional<std::size_t> pointed;
  float nearest = em(0.5F);
  for (std::size_t k = 0; k < keys.size(); ++k) {
    const float x = axis.place_of(keys[k].time);
    widgets::diamond({x, middle}, em(0.34F),
                     chosen == ChosenKey{lane, k} ? theme::kSecond : theme::kFresh, true);
    interface.gui.mark(fmt::format("key.{}.{}", lane, k), {x - 1, middle - 1, x + 1, middle + 1});
    if (const float off = std::abs(ImGui::GetMousePos().x - x); off < nearest)
      std::tie(pointed, nearest) = std::pair(k, off);
  }

  if (ImGui::IsItemActivated()) interface.holds_key = pointed.has_value();
  if (ImGui::IsItemActivated() && pointed) {
    sandbox.selection.select(ChosenKey{lane, *pointed});
  } else if (ImGui::IsItemHovered() && interface.gui.has_double_clicked() && !pointed) {
    add_key(sandbox, lane, axis.pointed(100));
    if (const auto added = key_at(sandbox.scene(), lane, axis.pointed(100)))
      sandbox.selection.select(ChosenKey{lane, *added});
  } else if (ImGui::IsItemActive() && interface.holds_key && chosen && chosen->lane == lane &&
             ImGui::IsMouseDragging(0)) {
    drag_key(sandbox, keys, chosen->index, axis);
  } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && pointed) {
    remove_key(sandbox, lane, *pointed);
  }
}

}  // namespace

float key_sheet_height(const Interface& interface) {
  const bool shows = interface.show_panels && interface.preferences.shows_keys;
  return shows ? std::round(em(2.3F + kLanesShown * kLaneHeight)) : 0;
}

void key_sheet(Interface& interface, ImVec2 picture) {
  const float height = key_sheet_height(interface);
  if (height == 0) return;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.5F), em(0.3F)});
  widgets::begin_docked("keys", {0, picture.y}, {picture.x, height});
  ImGui::PopStyleVar();
  const std::vector<std::string> lanes = lanes_to_show(interface.sandbox);
  const TimeAxis axis{em(kTitleWidth), std::max(picture.x - em(kTitleWidth + 2), em(1)),
                      span_for(interface, lanes)};
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
  ruler(interface, axis);
  ImGui::BeginChild("lanes");
  for (const std::string& lane : lanes) {
    ImGui::PushID(lane.c_str());
    lane_row(interface, lane, axis);
    ImGui::PopID();
  }
  if (std::exchange(interface.lanes_shown, lanes.size()) < lanes.size()) ImGui::SetScrollHereY();
  ImGui::EndChild();
  interface.gui.mark("lanes");
  ImGui::PopStyleVar();
  ImGui::End();
}

}  // namespace spindrift::panels
