#include "ui/widgets.hpp"

#include <algorithm>
#include <cctype>

namespace spindrift::widgets {
namespace {

// Icons are drawn, so that they are sharp at any scale and need no font.
void draw_icon(Icon icon, ImVec2 centre, ImU32 colour) {
  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const float unit = em(0.4F);
  const float stroke = em(0.1F);
  const auto at = [&](float x, float y) {
    return ImVec2(centre.x + unit * x, centre.y + unit * y);
  };
  const auto bar = [&](float left, float right) {
    pen.AddRectFilled(at(left, -0.9F), at(right, 0.9F), colour, stroke);
  };
  switch (icon) {
    case Icon::play:
      return pen.AddTriangleFilled(at(-0.7F, -1), at(1, 0), at(-0.7F, 1), colour);
    case Icon::pause:
      bar(-0.8F, -0.2F);
      return bar(0.2F, 0.8F);
    case Icon::step:
      bar(0.55F, 0.95F);
      return pen.AddTriangleFilled(at(-0.9F, -0.9F), at(0.5F, 0), at(-0.9F, 0.9F), colour);
    case Icon::reset:
      pen.PathArcTo(centre, 0.85F * unit, -2.3F, 2.7F, 20);
      pen.PathStroke(colour, 0, stroke);
      return pen.AddTriangleFilled(at(-1.05F, -1.15F), at(-0.1F, -0.2F), at(-1.05F, -0.2F), colour);
    case Icon::record:
      return pen.AddCircleFilled(centre, 0.85F * unit, colour, 24);
    case Icon::stop:
      return bar(-0.9F, 0.9F);
    case Icon::camera:
      pen.AddRect(at(-1.2F, -0.75F), at(1.2F, 0.95F), colour, 1.5F * stroke, 0, stroke);
      pen.AddRectFilled(at(-0.45F, -1.1F), at(0.45F, -0.6F), colour, stroke);
      return pen.AddCircle(at(0, 0.1F), 0.45F * unit, colour, 16, stroke);
    case Icon::sliders:
      for (const float side : {-0.5F, 0.5F}) {
        pen.AddRectFilled(at(-1.1F, side - 0.1F), at(1.1F, side + 0.1F), colour);
        pen.AddCircleFilled(at(side, side), 0.38F * unit, colour, 12);
      }
      return;
    case Icon::chevron:
      for (const ImVec2 point : {at(-0.6F, -0.3F), at(0, 0.3F), at(0.6F, -0.3F)})
        pen.PathLineTo(point);
      return pen.PathStroke(colour, 0, stroke);
  }
}

}  // namespace

void begin_docked(const char* id, ImVec2 corner, ImVec2 size) {
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize(size);
  ImGui::SetNextWindowBgAlpha(1);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin(id, nullptr, kFixed | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
}

void text(std::string_view words, ImU32 colour) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::TextUnformatted(words.data(), words.data() + words.size());
  ImGui::PopStyleColor();
}

void heading(std::string_view words) {
  ImGui::Dummy({0, em(0.3F)});
  ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.back());
  text(words);
  ImGui::PopFont();
}

void tooltip(std::string_view words) {
  if (!ImGui::IsItemHovered() || ImGui::IsAnyItemActive()) return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(em(20));
  text(words);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

bool tool_button(const char* id, std::optional<Icon> icon, const std::string& label,
                 ImU32 icon_colour) {
  const float height = ImGui::GetFrameHeight();
  const float indent = icon ? height : em(0.6F);
  const float width =
      indent + (label.empty() ? 0 : ImGui::CalcTextSize(label.c_str()).x + em(0.6F));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImGui::PushID(id);
  ImGui::PushStyleColor(ImGuiCol_Button, 0U);
  const bool pressed = ImGui::Button("##button", {width, height});
  ImGui::PopStyleColor();
  ImGui::PopID();
  if (icon) draw_icon(*icon, {corner.x + height / 2, corner.y + height / 2}, icon_colour);
  ImGui::GetWindowDrawList()->AddText({corner.x + indent, corner.y + (height - em(1)) / 2},
                                      theme::kText, label.c_str());
  return pressed;
}

bool list_row(const std::string& label, bool selected, const std::string& detail) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float right = corner.x + ImGui::GetContentRegionAvail().x;
  const bool pressed = ImGui::Selectable("##row", selected, 0, {0, em(1.2F)});
  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const float top = corner.y + em(0.1F);
  pen.AddText({corner.x + em(0.3F), top}, theme::kText, label.c_str());
  pen.AddText({right - ImGui::CalcTextSize(detail.c_str()).x - em(0.3F), top}, theme::kMuted,
              detail.c_str());
  return pressed;
}

void figure(std::string_view name, const std::string& value, ImU32 colour) {
  text(name, colour);
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - ImGui::CalcTextSize(value.c_str()).x);
  text(value);
}

void bar(std::string_view name, double length, const std::string& value, ImU32 colour) {
  const ImVec2 row = ImGui::GetCursorScreenPos();
  const ImVec2 from(row.x + em(6.5F), row.y + em(0.25F));
  const float width = std::max(1.0F, em(7.5F) * static_cast<float>(length));
  ImGui::GetWindowDrawList()->AddRectFilled(from, {from.x + width, from.y + em(0.55F)}, colour,
                                            em(0.12F));
  figure(name, value);
}

bool segments(Gui& gui, const std::string& name, std::span<const std::string> choices,
              std::string& chosen, float width) {
  // Each gets its words' width and an equal share of the rest.
  const float gap = em(0.125F);
  const auto width_of = [](const std::string& choice) {
    return ImGui::CalcTextSize(title_of(choice).c_str()).x;
  };
  float spare = width + gap;
  for (const std::string& choice : choices) spare -= width_of(choice) + gap;
  spare /= static_cast<float>(choices.size());
  if (spare < em(0.3F) && choices.size() > 1) {  // then in two rows
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, gap});
    const bool in_first = segments(gui, name, choices.first(choices.size() / 2), chosen, width);
    const bool in_second = segments(gui, name, choices.subspan(choices.size() / 2), chosen, width);
    ImGui::PopStyleVar();
    ImGui::EndGroup();
    return in_first || in_second;
  }

  const std::string before = chosen;
  ImGui::BeginGroup();
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  for (const std::string& choice : choices) {
    if (&choice != choices.data()) ImGui::SameLine(0, gap);
    const bool on = choice == before;
    ImGui::PushStyleColor(ImGuiCol_Button,
                          ImGui::GetColorU32(on ? ImGuiCol_Header : ImGuiCol_Button));
    if (ImGui::Button(title_of(choice).c_str(), {width_of(choice) + spare, 0})) chosen = choice;
    ImGui::PopStyleColor();
    gui.mark(std::string(name).append(".").append(choice));
  }
  ImGui::PopStyleVar();
  ImGui::EndGroup();
  return chosen != before;
}

std::string title_of(std::string name) {
  if (name == "webm") return "WebM";
  std::replace(name.begin(), name.end(), '_', ' ');
  const auto capital = [](char letter) { return static_cast<char>(std::toupper(letter & 0xFF)); };
  const bool is_acronym =
      name.ends_with("sph") ||
      std::string_view(" mp4 gif png ply obj glb vtu dae csv flip ").find(' ' + name + ' ') !=
          std::string_view::npos;
  for (std::size_t i = 0; i < name.size() && (i == 0 || is_acronym); ++i)
    name[i] = capital(name[i]);
  return name;
}

}  // namespace spindrift::widgets
