// The take so far, as a bar to scrub along, with the marked range, its forks and the camera's keys.
#include <fmt/core.h>

#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {

void timeline(Interface& interface, ImVec2 picture) {
  Sandbox& sandbox = interface.sandbox;
  if (sandbox.frame() == nullptr) return;
  const ImVec2 corner(0, picture.y - std::round(em(1.8F)) - std::round(em(1)));
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize({picture.x, std::round(em(1))});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.9F), 0});
  ImGui::Begin("timeline", nullptr, widgets::kFixed | ImGuiWindowFlags_NoScrollbar);
  ImGui::PopStyleVar(3);
  ImGui::InvisibleButton("bar",
                         {std::max(ImGui::GetContentRegionAvail().x, 1.0F), std::round(em(1))});
  interface.gui.mark("timeline");

  const float left = ImGui::GetItemRectMin().x;
  const float width = ImGui::GetItemRectSize().x;
  const double end = std::max(sandbox.news().end, 1e-9);
  const double pointed = end * std::clamp((ImGui::GetMousePos().x - left) / width, 0.0F, 1.0F);
  if (ImGui::IsItemActivated() || (ImGui::IsItemActive() && ImGui::GetIO().MouseDelta.x != 0))
    sandbox.seek(pointed);
  widgets::tooltip(
      fmt::format("{:.2f} s. Drag to go back; whatever you then do starts a new future, and the "
                  "old one is kept.",
                  pointed));

  const float middle = corner.y + em(0.6F);
  const auto at = [&](double time, float rise = 0) {
    return ImVec2(left + width * static_cast<float>(std::min(time / end, 1.0)), middle - em(rise));
  };
  ImDrawList& pen = *ImGui::GetWindowDrawList();
  const double now = sandbox.frame()->time;
  if (interface.mark_in || interface.mark_out)
    pen.AddRectFilled(at(interface.mark_in.value_or(0), 0.32F),
                      at(interface.mark_out.value_or(end), -0.32F), IM_COL32(240, 180, 90, 110),
                      em(0.1F));
  pen.AddLine(at(0), at(end), IM_COL32(255, 255, 255, 50), em(0.16F));
  pen.AddLine(at(0), at(now), theme::kAccent, em(0.16F));
  for (const Branch& branch : sandbox.news().branches)
    pen.AddLine(at(branch.fork), {at(branch.fork).x + em(0.6F), middle - em(0.5F)}, theme::kSecond,
                em(0.12F));
  for (const CameraKey& key : sandbox.scene().camera_keys)
    pen.AddCircleFilled(at(key.time), em(0.3F), theme::kFresh, 4);
  pen.AddCircleFilled(at(now), em(0.3F), sandbox.news().is_seeking ? theme::kSecond : theme::kText);
  ImGui::End();
}

}  // namespace spindrift::panels
