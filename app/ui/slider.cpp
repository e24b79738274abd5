#include "ui/slider.hpp"

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>

#include "io/spreadsheet.hpp"
#include "scene/wording.hpp"
#include "ui/gui.hpp"

namespace spindrift::widgets {
namespace {

// A logarithmic slider that starts at 0 covers four decades, and then drops there.
double least_above_zero(const Range& range) {
  return range.low > 0 ? range.low : range.high / 1e4;
}

double share_of(double number, const SliderScale& scale) {
  const auto [low, high] = scale.range;
  const double least = least_above_zero(scale.range);
  return std::clamp(scale.is_logarithmic
                        ? std::log(std::max(number, least) / least) / std::log(high / least)
                        : (number - low) / (high - low),
                    0.0, 1.0);
}

double number_at(double share, const SliderScale& scale) {
  const auto [low, high] = scale.range;
  if (share <= 0 || share >= 1) return share <= 0 ? low : high;
  const double least = least_above_zero(scale.range);
  const double exact =
      scale.is_logarithmic ? least * std::pow(high / least, share) : std::lerp(low, high, share);
  const double decimals = 2 - std::floor(std::log10(scale.is_logarithmic ? exact : high - low));
  const double per_step = std::pow(10, scale.is_whole ? std::min(decimals, 0.0) : decimals);
  return std::clamp(std::round(exact * per_step) / per_step, low, high);
}

// What is being typed, in the one slider that can have the keyboard.
struct Typing {
  ImGuiID slider = 0;
  std::string text;
  int since = 0;  // the frame
};

bool type_number(Typing& typing, double& number, float width) {
  const int age = ImGui::GetFrameCount() - typing.since;
  if (age == 1) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(width);
  ImGui::InputText("##typed", &typing.text, ImGuiInputTextFlags_AutoSelectAll);
  if (ImGui::IsItemActive() || age < 4) return false;
  typing.slider = 0;
  const double typed = parse_number(typing.text).value_or(number);
  return std::exchange(number, typed) != typed;
}

}  // namespace

bool slider(const char* id, double& number, const SliderScale& scale, float width) {
  static Typing typing;
  if (typing.slider == ImGui::GetID(id)) return type_number(typing, number, width);

  const double before = number;
  ImGui::InvisibleButton(id, {std::max(width, 1.0F), ImGui::GetFrameHeight()});
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  const ImGuiIO& io = ImGui::GetIO();
  if (ImGui::IsItemActivated() && (io.KeyCtrl || ImGui::IsMouseDoubleClicked(0))) {
    typing = {ImGui::GetID(id), fmt::format("{}", number), ImGui::GetFrameCount()};
  } else if (ImGui::IsItemActive() && (ImGui::IsItemActivated() || io.MouseDelta.x != 0)) {
    number = number_at((io.MousePos.x - low.x - 1) / (width - 2), scale);
  }

  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const float rounding = ImGui::GetStyle().FrameRounding;
  const bool is_lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  pen.AddRectFilled(
      low, high, ImGui::GetColorU32(is_lit ? ImGuiCol_FrameBgHovered : ImGuiCol_FrameBg), rounding);
  pen.PushClipRect(low, {low.x + width * static_cast<float>(share_of(number, scale)), high.y},
                   true);
  pen.AddRectFilled(low, high, ImGui::GetColorU32(ImGuiCol_Header), rounding);
  pen.PopClipRect();
  const std::string shown = with_unit(number, scale.unit);
  const ImVec2 size = ImGui::CalcTextSize(shown.c_str());
  pen.AddText(
      {std::round((low.x + high.x - size.x) / 2), std::round((low.y + high.y - size.y) / 2)},
      theme::kText, shown.c_str());
  return number != before;
}

}  // namespace spindrift::widgets
