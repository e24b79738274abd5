// What is running, and how fast.
#include <fmt/ranges.h>

#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

std::string with_commas(std::size_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

}  // namespace

void status_line(const Interface& interface, ImVec2 picture) {
  const Sandbox& sandbox = interface.sandbox;
  ImGui::SetNextWindowPos({0, picture.y}, ImGuiCond_Always, {0, 1});
  ImGui::SetNextWindowSize({picture.x, std::round(em(1.8F))});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(0.9F), em(0.4F)});
  ImGui::Begin("status", nullptr, widgets::kFixed | ImGuiWindowFlags_NoScrollbar);
  ImGui::PopStyleVar(3);

  // Each figure has a place of its own, so that the line does not jitter as they change.
  const auto field = [](const std::string& words, float width, ImU32 colour = theme::kMuted) {
    widgets::text(words, colour);
    ImGui::SameLine(0, std::max(em(1.5F), em(width) - ImGui::GetItemRectSize().x));
  };
  if (picture.x > em(44)) field(sandbox.playback.backend_name(), 0);
  if (const Frame* const frame = sandbox.frame()) {
    field(with_commas(frame->particles.size()) + " particles", 0);
    field(fmt::format("{:.0f} fps", ImGui::GetIO().Framerate), 4.5F);
    field(sandbox.paused() ? "Paused" : fmt::format("{:.2f} s per second", sandbox.news().pace),
          8.5F);
    field(fmt::format("Time {:.2f} s", frame->time), 7);
  }
  if (sandbox.opener.is_loading()) field("Loading…", 0, theme::kSecond);
  if (const std::vector<std::string>& warnings = sandbox.news().warnings; !warnings.empty()) {
    const auto latest = std::span(warnings).last(std::min<std::size_t>(warnings.size(), 8));
    field(fmt::format("{} warning{}", warnings.size(), warnings.size() > 1 ? "s" : ""), 0,
          theme::kAlert);
    interface.gui.mark("warnings");
    widgets::tooltip(fmt::format("{}.", fmt::join(latest, ".\n\n")));
  }
  if (sandbox.news().sources.is_paused) field("Emitters at their budget", 0, theme::kSecond);
  if (sandbox.news().sources.is_blocked()) field("Emitter blocked", 0, theme::kSecond);
  if (const VideoWriter* const video = sandbox.capture.recording()) {
    field(fmt::format("Recording: {} frames", video->frames()), 0, theme::kAlert);
  }
  ImGui::End();
}

}  // namespace spindrift::panels
