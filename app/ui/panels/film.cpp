// The tab of videos: recording, the camera's moves, and exporting a range of the take.
#include <fmt/core.h>

#include "ui/edits.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets.hpp"

namespace spindrift::panels {
namespace {

bool marked_button(Interface& interface, const char* label, const char* name,
                   std::string_view help) {
  const bool pressed = ImGui::Button(label);
  interface.gui.mark(name);
  widgets::tooltip(help);
  return pressed;
}

void choice_row(Interface& interface, const char* name, const std::vector<std::string>& choices,
                std::string& chosen) {
  ImGui::PushID(name);
  widgets::segments(interface.gui, name, choices, chosen, ImGui::GetContentRegionAvail().x);
  ImGui::PopID();
}

void range_controls(Interface& interface, double now) {
  Sandbox& sandbox = interface.sandbox;
  const double to = std::min(interface.mark_out.value_or(sandbox.news().end), sandbox.news().end);
  const double from = std::min(interface.mark_in.value_or(0), to);
  widgets::heading("Export a range");
  if (marked_button(interface, "From here", "film.in", "Or press I")) interface.mark_in = now;
  ImGui::SameLine();
  if (marked_button(interface, "To here", "film.out", "Or press O")) interface.mark_out = now;
  ImGui::SameLine();
  if (marked_button(interface, "All", "film.all", "The whole take"))
    interface.mark_in = interface.mark_out = std::nullopt;
  widgets::figure("Range", fmt::format("{:.2f} to {:.2f} s", from, to));
  choice_row(interface, "film.quality", {"auto", "low", "medium", "high", "film"},
             interface.film_quality);
  constexpr Range kDetail{1, 64};
  ImGui::SetNextItemWidth(-1);
  ImGui::SliderScalar("##detail", ImGuiDataType_Double, &interface.film_detail, &kDetail.low,
                      &kDetail.high, "%.0f× the particles",
                      ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  widgets::tooltip("The same gestures drive finer water");
  if (const FilmExport* const film = sandbox.capture.film_export()) {
    ImGui::ProgressBar(static_cast<float>(film->progress()), {em(13), 0});
    ImGui::SameLine();
    if (marked_button(interface, "Cancel", "film.cancel", "Stops it, and removes the video"))
      sandbox.capture.cancel_film();
  } else if (to > from &&
             marked_button(interface, "Export", "film.export",
                           "Runs the take again in the background, with the present look")) {
    std::vector<std::string> assignments;
    if (interface.film_quality != "auto")
      assignments.push_back("render.quality=" + interface.film_quality);
    if (interface.film_detail > 1)
      assignments.push_back(
          fmt::format("spacing={}", sandbox.scene().spacing / std::cbrt(interface.film_detail)));
    sandbox.capture.export_film(from, to, assignments);
  }
}

}  // namespace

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
  if (sandbox.frame() != nullptr) range_controls(interface, sandbox.frame()->time);

  controls.section("Camera", {"camera.turntable"});
  if (marked_button(interface, "Add a key", "film.key",
                    "The camera is to be here at this time (K)"))
    add_camera_key(sandbox);
  ImGui::SameLine();
  if (marked_button(interface, "Remove all", "film.no_keys",
                    "Videos then follow the camera as you moved it"))
    sandbox.act(SetCameraKeys{});

  widgets::heading("The take");
  if (marked_button(interface, "Save", "film.save", "For spindrift replay (Ctrl T)"))
    sandbox.capture.save_take();
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-1);
  ImGui::SliderInt("##rewind", &preferences.rewind_megabytes, 0, 8192, "%d MB for rewinding",
                   ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  widgets::tooltip(fmt::format(
      "More makes going back quicker, from the next start of a scene. {} MB are in use.",
      sandbox.news().rewind_bytes >> 20U));
  takes(interface);
}

}  // namespace spindrift::panels
