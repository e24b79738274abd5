#include "ui/handles.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <numbers>

#include "io/spreadsheet.hpp"
#include "render/view.hpp"
#include "ui/picking.hpp"
#include "ui/widgets.hpp"
#include "ui/wire.hpp"

namespace spindrift {
namespace {

using Mode = Handles::Mode;

constexpr float kLength = 5;   // em
constexpr double kGap = 0.35;  // of that: the middle is left for a plain drag
constexpr double kSnapDegrees = 15;
constexpr std::array kAxisColours{IM_COL32(240, 100, 96, 255), IM_COL32(130, 214, 96, 255),
                                  IM_COL32(96, 156, 250, 255)};

glm::dvec3 pivot_of(std::span<const Subject> subjects) {
  glm::dvec3 sum(0);
  for (const Subject& subject : subjects) sum += subject.seen.centre;
  return sum / static_cast<double>(subjects.size());
}

// Sizes are along a thing's own axes.
glm::dvec3 direction_for(Mode mode, int axis, const Subject& subject) {
  glm::dvec3 unit(0);
  unit[axis] = 1;
  return mode == Mode::scale ? subject.seen.orientation * unit : unit;
}

double distance_to_piece(const glm::dvec2& point, const glm::dvec2& from, const glm::dvec2& to) {
  const glm::dvec2 way = to - from;
  const double along = glm::dot(point - from, way) / std::max(glm::dot(way, way), 1e-9);
  return glm::distance(point, from + std::clamp(along, 0.0, 1.0) * way);
}

double snapped(double value, double step) {
  return step * std::round(value / step);
}

void draw_handle(const std::vector<glm::dvec2>& line, Mode mode, ImU32 colour) {
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  const auto at = [](const glm::vec2& pixel) { return ImVec2(pixel.x, pixel.y); };
  for (const auto& [ink, width] : {std::pair(theme::kInk, 0.24F), {colour, 0.13F}}) {
    for (const glm::dvec2& point : line) pen.PathLineTo(at(point));
    pen.PathStroke(ink, 0, em(width));
  }
  if (mode == Mode::turn) return;
  const glm::vec2 tip = line.back();
  const glm::vec2 way = em(0.42F) * glm::normalize(tip - glm::vec2(line.front()));
  const glm::vec2 side(-0.8F * way.y, 0.8F * way.x);
  mode == Mode::move
      ? pen.AddTriangleFilled(at(tip + way), at(tip - way + side), at(tip - way - side), colour)
      : pen.AddRectFilled(at(tip - em(0.3F)), at(tip + em(0.3F)), colour);
}

}  // namespace

std::array<std::vector<glm::dvec2>, 3> Handles::lines(const glm::dvec2& picture) const {
  constexpr int kRingPieces = 48;
  std::array<std::vector<glm::dvec2>, 3> all;
  const std::vector<Subject> subjects = subjects_of(sandbox_);
  if (subjects.empty() || mode == Mode::none ||
      sandbox_.scene().interaction.tool != CursorTool::hand)
    return all;
  const Stance& stance = subjects.back().stance;
  const glm::dvec3 pivot = pivot_of(subjects);
  if (!sandbox_.can_see(pivot) || (mode == Mode::turn && !stance.turns) ||
      (mode == Mode::scale && stance.sizes == Stance::Sizes::none))
    return all;
  const Camera& camera = sandbox_.camera;
  const double length = em(kLength) / picture.y * camera.height_at(pivot);
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<glm::dvec2>& line = all.at(static_cast<std::size_t>(axis));
    const auto add = [&](const glm::dvec3& offset) {
      line.push_back(camera.pixel_of(pivot + length * offset, picture));
    };
    const auto unit = [&](int turn) {
      return direction_for(mode, (axis + turn) % 3, subjects.back());
    };
    for (int k = 0; mode == Mode::turn && k <= kRingPieces; ++k) {
      const double angle = 2 * std::numbers::pi * k / kRingPieces;
      add(std::cos(angle) * unit(1) + std::sin(angle) * unit(2));
    }
    if (mode == Mode::turn) continue;
    add(kGap * unit(0));
    add(unit(0));
    if (glm::distance(line[0], line[1]) < em(0.6F)) line.clear();  // it points at the eye
  }
  return all;
}

std::optional<int> Handles::axis_at(const glm::dvec2& picture, const glm::dvec2& cursor) const {
  std::optional<int> found;
  double nearest = em(0.5F);
  for (int axis = 0; const std::vector<glm::dvec2>& line : lines(picture)) {
    for (std::size_t k = 1; k < line.size(); ++k) {
      const double distance = distance_to_piece(cursor, line[k - 1], line[k]);
      if (distance < nearest) std::tie(found, nearest) = std::pair(axis, distance);
    }
    ++axis;
  }
  return found;
}

void Handles::take(int axis, const glm::dvec2& cursor) {
  const std::vector<Subject> subjects = subjects_of(sandbox_);
  grip_ = {mode,
           axis,
           subjects,
           sandbox_.scene().ids,
           pivot_of(subjects),
           direction_for(mode, axis, subjects.back()),
           cursor,
           cursor};
}

// m from the pivot.
std::optional<double> Handles::reach_along(const Grip& grip, const glm::dvec2& picture,
                                           const glm::dvec2& cursor) const {
  const auto point = meet_axis(sandbox_.camera, sandbox_.camera.ray_through(cursor, picture),
                               grip.pivot, grip.direction);
  return point ? std::optional(glm::dot(*point - grip.pivot, grip.direction)) : std::nullopt;
}

void Handles::drag(const glm::dvec2& picture, const glm::dvec2& cursor, bool control) {
  if (!grip_ || (!grip_->amount && glm::distance(cursor, grip_->first_cursor) < em(0.2F))) return;
  Grip& grip = *grip_;
  const bool snaps = preferences_.snaps != control;
  const double step = round_number(glm::length(sandbox_.frame()->stage.extent.size()) / 40);
  const Pose& pose = grip.subjects.back().stance.pose;
  const std::optional<double> from = reach_along(grip, picture, grip.first_cursor);
  const std::optional<double> to = reach_along(grip, picture, cursor);
  double amount = 0;
  if (grip.mode == Mode::turn) {
    const glm::dvec2 centre = sandbox_.camera.pixel_of(grip.pivot, picture);
    const auto bearing = [&](const glm::dvec2& at) {
      return std::atan2(centre.y - at.y, at.x - centre.x);
    };
    grip.swept += std::remainder(bearing(cursor) - bearing(std::exchange(grip.cursor, cursor)),
                                 2 * std::numbers::pi);
    const bool faces_us = glm::dot(grip.direction, sandbox_.camera.eye() - grip.pivot) >= 0;
    amount = snapped(glm::degrees(faces_us ? grip.swept : -grip.swept), snaps ? kSnapDegrees : 0.1);
  } else if (!from || !to) {
    return;
  } else if (grip.mode == Mode::move) {
    const double start = pose.centre[grip.axis];
    amount = snapped(start + *to - *from, snaps ? step : step / 100) - start;
  } else {
    const double fine = snaps ? step : step / 100;
    amount = std::max(snapped(2 * pose.half[grip.axis] * *to / *from, fine), fine);
  }
  grip.amount = amount;
  grip.waits = std::any_of(grip.subjects.begin(), grip.subjects.end(), [&](const Subject& subject) {
    return subject.item.list == ItemList::blocks ||
           (subject.item.list == ItemList::tank && grip.mode != Mode::turn && !subject.keyframe);
  });
  if (!grip.waits) apply(grip, amount);
}

std::vector<Pose> Handles::poses_for(const Grip& grip, double amount) const {
  const glm::dvec3 pivot = sandbox_.frame()->stage.origin + grip.pivot;
  const double factor = amount / 2 / grip.subjects.back().stance.pose.half[grip.axis];
  std::vector<Pose> poses;
  for (const auto& [item, stance, seen, keyframe] : grip.subjects) {
    Pose& pose = poses.emplace_back(stance.pose);
    if (grip.mode == Mode::move) pose.centre += amount * grip.direction;
    if (grip.mode == Mode::scale) {
      pose = stance.stretched(grip.axis, factor);
      // These stand on their floors.
      if (item.list == ItemList::blocks || item.list == ItemList::tank)
        pose.centre.y += pose.half.y - stance.pose.half.y;
    }
    if (grip.mode != Mode::turn) continue;
    const glm::dquat turn = glm::angleAxis(glm::radians(amount), grip.direction);
    if (stance.turns) pose.orientation = turn * pose.orientation;
    if (grip.subjects.size() > 1) pose.centre = pivot + turn * (pose.centre - pivot);
  }
  return poses;
}

void Handles::apply(const Grip& grip, double amount) {
  if (sandbox_.frame() == nullptr || grip.ids != sandbox_.scene().ids) return;
  sandbox_.edit([&] { return posing(sandbox_, grip.subjects, poses_for(grip, amount)); });
}

void Handles::let_go() {
  const std::optional<Grip> grip = std::exchange(grip_, std::nullopt);
  if (!grip) return;
  if (grip->amount && grip->waits) apply(*grip, *grip->amount);
  if (grip->amount) return;
  asking_ = grip;
  must_ask_ = true;
  typed_ = grip->mode == Mode::scale
               ? fmt::format("{:.6g}", 2 * grip->subjects.back().stance.pose.half[grip->axis])
               : "";
}

void Handles::ask_for_number(Gui& gui) {
  constexpr std::array kQuestions{"", "Move along {} by, m", "Turn about {} by, °",
                                  "Size along {}, m"};
  if (std::exchange(must_ask_, false)) ImGui::OpenPopup("amount");
  if (!asking_ || !ImGui::BeginPopup("amount")) return;
  gui.close_popup_on_escape();
  widgets::text(fmt::format(fmt::runtime(kQuestions.at(static_cast<std::size_t>(asking_->mode))),
                            std::string_view("xyz").at(static_cast<std::size_t>(asking_->axis))),
                theme::kMuted);
  if (!ImGui::IsAnyItemActive() && !ImGui::IsMouseDown(0)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(em(9));
  if (ImGui::InputText("##amount", &typed_,
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll)) {
    const std::optional<double> amount = parse_number(typed_);
    amount ? apply(*asking_, *amount)
           : sandbox_.notices.tell(to_text(typed_) + " is not a number", true);
    ImGui::CloseCurrentPopup();
  }
  gui.mark("handle.amount");
  ImGui::EndPopup();
}

void Handles::draw(Gui& gui, const glm::dvec2& picture, std::optional<int> lit) {
  outline_subjects(sandbox_, picture);
  if (grip_) lit = grip_->axis;
  for (std::size_t axis = 0; const std::vector<glm::dvec2>& line : lines(picture)) {
    if (!line.empty())
      draw_handle(line, mode, lit == static_cast<int>(axis) ? theme::kText : kAxisColours.at(axis));
    ++axis;
  }
  ask_for_number(gui);
  if (!grip_ || !grip_->amount) return;
  for (Pose pose : grip_->waits ? poses_for(*grip_, *grip_->amount) : std::vector<Pose>()) {
    pose.centre -= sandbox_.frame()->stage.origin;
    draw_wire_box(sandbox_, picture, pose, theme::kText, em(0.12F));
  }
  ImGui::SetTooltip("%s", with_unit(*grip_->amount, grip_->mode == Mode::turn ? "°" : "m").c_str());
}

}  // namespace spindrift
