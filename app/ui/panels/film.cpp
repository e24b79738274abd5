// The page of videos: recording, and exporting a range of the take.
#include <fmt/core.h>
#include <imgui_stdlib.h>

#include "ui/panels/pages.hpp"
#include "ui/slider.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

void choice_row(Interface& interface, const char* name, const std::vector<std::string>& choices,
                std::string& chosen) {
  ImGui::PushID(name);
  widgets::segments(interface.gui, name, choices, chosen, ImGui::GetContentRegionAvail().x);
  ImGui::PopID();
}

// Says whether the size makes sense.
bool size_and_name(Interface& interface) {
  const std::vector<std::string> sizes{"1280x720", "1920x1080", "3840x2160", "1080x1920"};
  interface.shows_film_page = true;
  choice_row(interface, "film.sizes", sizes, interface.film_size);
  const auto field = [&](const char* name, const std::string& hint, std::string& text,
                         float width) {
    ImGui::SetNextItemWidth(width);
    ImGui::InputTextWithHint((std::string("##") + name).c_str(), hint.c_str(), &text);
    interface.gui.mark(name);
  };
  const auto [width, height] = interface.picture_size;
  field("film.size", fmt::format("{}x{}", width, height), interface.film_size, em(6.5F));
  widgets::tooltip("Width and height in pixels. The picture shows what will be in the frame.");
  ImGui::SameLine();
  field("film.name", "Name, or the date", interface.film_name, ImGui::GetContentRegionAvail().x);
  if (interface.film_size.empty() || interface.export_size()) return true;
  widgets::text(
      fmt::format("Write a size like 1280x720, from {} to {}", kSmallestSide, kLargestSide),
      theme::kSecond);
  return false;
}

void range_controls(Interface& interface, double now) {
  Sandbox& sandbox = interface.sandbox;
  const double to = std::min(interface.mark_out.value_or(sandbox.news().end), sandbox.news().end);
  const double from = std::min(interface.mark_in.value_or(0), to);
  widgets::heading("Export a range");
  if (widgets::button(interface.gui, "From here", "film.in", "Or press I")) interface.mark_in = now;
  ImGui::SameLine();
  if (widgets::button(interface.gui, "To here", "film.out", "Or press O")) interface.mark_out = now;
  ImGui::SameLine();
  if (widgets::button(interface.gui, "All", "film.all", "The whole take"))
    interface.mark_in = interface.mark_out = std::nullopt;
  widgets::figure("Range", fmt::format("{:.2f} to {:.2f} s", from, to));
  choice_row(interface, "film.quality", {"auto", "low", "medium", "high", "film"},
             interface.film_quality);
  constexpr Range kDetail{1, 64};
  widgets::slider("##detail", interface.film_detail, {kDetail, true, true, "times the particles"},
                  ImGui::GetContentRegionAvail().x);
  interface.film_detail = std::clamp(interface.film_detail, kDetail.low, kDetail.high);
  widgets::tooltip("The same gestures drive finer water");
  const bool has_size = size_and_name(interface);
  if (const FilmExport* const film = sandbox.capture.film_export()) {
    ImGui::ProgressBar(static_cast<float>(film->progress()), {em(13), 0});
    ImGui::SameLine();
    if (widgets::button(interface.gui, "Cancel", "film.cancel", "Stops it, and removes the video"))
      sandbox.capture.cancel_film();
  } else if (to > from && has_size &&
             widgets::button(interface.gui, "Export", "film.export",
                             "Runs the take again in the background, with the present look")) {
    std::vector<std::string> assignments;
    if (interface.film_quality != "auto")
      assignments.push_back("render.quality=" + interface.film_quality);
    if (interface.film_detail > 1)
      assignments.push_back(
          fmt::format("spacing={}", sandbox.scene().spacing / std::cbrt(interface.film_detail)));
    sandbox.capture.export_film({from, to, interface.export_size().value_or(interface.picture_size),
                                 interface.film_name, assignments});
  }
}

}  // namespace

void export_frame(Size size, ImVec2 picture) {
  const float margin = std::max(0.0F, picture.x - picture.y * static_cast<float>(size.width) /
                                                      static_cast<float>(size.height)) /
                       2;
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  for (const float left : {0.0F, picture.x - margin})
    pen.AddRectFilled({left, 0}, {left + margin, picture.y}, IM_COL32(0, 0, 0, 170));
  pen.AddRect({margin, 0}, {picture.x - margin, picture.y}, theme::kAccent);
}

void film(Interface& interface, ParameterControls& controls) {
  Sandbox& sandbox = interface.sandbox;
  Preferences& preferences = interface.preferences;
  widgets::heading("Videos");
  choice_row(interface, "video", {"mp4", "webm", "gif", "png"}, preferences.video_format);
  ImGui::Checkbox("Record the panels", &preferences.records_panels);
  interface.gui.mark("video.panels");
  ImGui::SameLine();
  ImGui::Checkbox("The cursor", &preferences.records_cursor);
  interface.gui.mark("video.cursor");
  controls.rows("playback.fps");
  if (sandbox.frame() != nullptr) range_controls(interface, sandbox.frame()->time);

  widgets::heading("The take");
  if (widgets::button(interface.gui, "Save", "film.save", "For spindrift replay (Ctrl T)"))
    sandbox.capture.save_take();
  ImGui::SameLine();
  constexpr Range kMegabytes{0, 8192};
  if (double megabytes = preferences.rewind_megabytes;
      widgets::slider("##rewind", megabytes, {kMegabytes, true, true, "MB for rewinding"},
                      ImGui::GetContentRegionAvail().x))
    preferences.rewind_megabytes =
        static_cast<int>(std::clamp(megabytes, kMegabytes.low, kMegabytes.high));
  widgets::tooltip(fmt::format(
      "More makes going back quicker, from the next start of a scene. {} MB are in use.",
      sandbox.news().rewind_bytes >> 20U));
  takes(interface);
}

}  // namespace spindrift::panels
