#include "ui/app.hpp"

#include "io/height_picture.hpp"
#include "io/mesh_file.hpp"
#include "render/governor.hpp"
#include "ui/keys.hpp"
#include "ui/mouse.hpp"
#include "ui/panels/panels.hpp"
#include "ui/plane_handle.hpp"
#include "ui/probe_markers.hpp"
#include "ui/state_file.hpp"

namespace spindrift {
namespace {

constexpr double kSoftwarePixels = 400'000;
constexpr double kFewestWaterPixels = 150'000;

// The factor, on top of `resolution`, that leaves a picture no more than `pixels`.
double resolution_for(double pixels, Size size, double resolution) {
  return std::min(1.0, std::sqrt(pixels / static_cast<double>(size.pixels())) / resolution);
}

class App {
 public:
  App(const Opening& opening, Backend& backend, const AppOptions& options, Preferences& preferences)
      : options_(options),
        preferences_(preferences),
        window_(options.size ? options.size : preferences.window),
        sandbox_(opening, backend, options.sandbox, preferences) {
    interface_.is_full_screen = options.present;
    interface_.show_panels = !options.present;
  }

  void run() {
    double wait = 0;
    while (!window_.should_close() && !interface_.quit && !options_.should_stop()) {
      const std::vector<Event> events = window_.take_events(wait);
      window_.set_full_screen(interface_.is_full_screen);
      const ScreenMetrics metrics = window_.metrics();
      if (!options_.size && !interface_.is_full_screen &&
          std::min(metrics.window.width, metrics.window.height) >= 200)
        preferences_.window = metrics.window;
      presenter_.update(!events.empty());
      if (!metrics.is_minimised()) begin_frame(metrics, events);
      sandbox_.update(view().x / view().y, output_size_);  // a recording goes on regardless
      if (!metrics.is_minimised()) {
        respond(events);
        draw(metrics);
      }
      // With nothing moving there is no need to keep a laptop's fan turning.
      const bool is_still = sandbox_.paused() || sandbox_.frame() == nullptr;
      const bool idle = metrics.is_minimised() || (is_still && events.empty());
      wait = idle ? 0.03 : 0;
    }
  }

 private:
  // The part of the picture that the camera's view fills.
  glm::dvec2 view() const {
    return picture_ / glm::dvec2(sandbox_.playback.versus().empty() ? 1 : 2, 1);
  }

  // The mouse does the same in either half.
  std::vector<Event> in_view(std::vector<Event> events) {
    for (Event& event : events) {
      if (buttons_held_ == 0)
        is_in_right_half_ = !sandbox_.playback.versus().empty() && event.cursor.x > view().x;
      buttons_held_ =
          std::max(0, buttons_held_ + static_cast<int>(event.kind == Event::Kind::press) -
                          static_cast<int>(event.kind == Event::Kind::release));
      if (is_in_right_half_) event.cursor.x -= view().x;
    }
    return events;
  }

  void begin_frame(const ScreenMetrics& metrics, const std::vector<Event>& events) {
    gui_.begin_frame(metrics, events);
    const bool docked = interface_.show_panels && interface_.preferences.show_inspector;
    sandbox_.playback.want_profile((docked && preferences_.tab == "profile") ||
                                   !options_.state_file.empty());
    const double width = metrics.window.width - (docked ? double{panels::inspector_width()} : 0);
    const double height = metrics.window.height - double{panels::key_sheet_height(interface_) +
                                                         panels::probe_plots_height(interface_)};
    picture_ = glm::max(glm::dvec2(width, height), 1.0);
    // An export shows as much from top to bottom as the picture, so a wide one needs a lower
    // picture.
    frame_ =
        std::exchange(interface_.shows_film_page, false) ? interface_.export_size() : std::nullopt;
    if (frame_)
      picture_.y = std::clamp(picture_.x * frame_->height / frame_->width, 1.0, picture_.y);
    output_size_ = metrics.framebuffer;
  }

  void respond(const std::vector<Event>& events) {
    if (!events.empty()) still_frames_ = 0;
    if (buttons_held_ == 0) sandbox_.end_gesture();
    for (const Event& event : events) {
      if (event.kind == Event::Kind::drop) take_file(event.path);
      handle_key(event, interface_);
    }
    mouse_.handle(in_view(events), view(), ImGui::GetIO().WantCaptureMouse, interface_.show_panels);
    if (std::exchange(source_, sandbox_.scene().source) != sandbox_.scene().source)
      preferences_.note_recent(source_);
  }

  bool take_file(const Path& path) {
    if (ending_of(path) == ".hdr") return sandbox_.opener.light_by(path);
    if (is_table(path)) return sandbox_.opener.compare_with(path);
    if (is_mesh_file(path) || is_picture(path)) return sandbox_.opener.import(path);
    return sandbox_.opener.open(path);
  }

  void draw(const ScreenMetrics& metrics) {
    draw_water(metrics);
    renderer_.show_in_window(metrics.framebuffer);  // while a scene starts, the last picture
    const bool is_recorded = sandbox_.capture.wants_window_picture();
    std::optional<Image> bare;
    if (is_recorded && !preferences_.records_panels) bare = window_.read_picture();
    draw_panels();
    Gui::end_frame();
    if (is_recorded)
      sandbox_.capture.record_window(
          with_cursor(bare ? std::move(*bare) : window_.read_picture(), metrics));
    window_.set_title((sandbox_.document.is_saved() ? "" : "• ") +
                      Path(sandbox_.scene().source).filename().string() + " – Spindrift");
    window_.present();
    if (!options_.state_file.empty() && sandbox_.frame() != nullptr) {
      write_file(options_.state_file, describe_state(interface_, view(), mouse_.highlighted()));
    }
  }

  // An arrow, white with a dark edge.
  Image with_cursor(Image image, const ScreenMetrics& metrics) const {
    const ImVec2 mouse = ImGui::GetMousePos();
    if (!preferences_.records_cursor || !ImGui::IsMousePosValid() || std::min(mouse.x, mouse.y) < 0)
      return image;
    const glm::ivec2 tip(glm::vec2(mouse.x, mouse.y) * metrics.pixels_per_unit());
    const auto length = static_cast<int>(18 * metrics.content_scale);
    for (int y = 0; y < length; ++y) {
      Image row = Image::black({1 + std::min(y, 2 * (length - y)), 1});
      if (row.size.width > 2) std::fill(row.rgb.begin() + 3, row.rgb.end() - 3, 255);
      image.paste(row, tip.x, tip.y + y);
    }
    return image;
  }

  // A picture in which nothing has changed for a few frames is refined, and kept. Until then it is
  // a draft: the water has as many pixels as the frame rate allows, and with a software renderer so
  // has the rest.
  void draw_water(const ScreenMetrics& metrics) {
    constexpr int kFramesToSettle = 3;
    constexpr int kSamplesOfRays = 32;
    const Size size{static_cast<int>(std::ceil(picture_.x * metrics.pixels_per_unit())),
                    static_cast<int>(std::ceil(picture_.y * metrics.pixels_per_unit()))};
    interface_.picture_size = size;
    if (std::exchange(shown_, sandbox_.news().shot) != sandbox_.news().shot) still_frames_ = 0;
    if (std::exchange(shown_size_, size) != size || !sandbox_.paused()) still_frames_ = 0;
    if (gl::ShaderSources::current().look_for_changes()) still_frames_ = 0;
    RenderSettings settings = at_its_quality(sandbox_.scene().render, PictureFor::window);
    const int samples = settings.mode == RenderMode::ray_marched
                            ? std::max(kSamplesOfRays, settings.samples)
                            : settings.samples;
    if (!shown_ || still_frames_ >= kFramesToSettle + samples) return;

    const bool is_draft = ++still_frames_ <= kFramesToSettle;
    if (is_draft && is_software_) settings.resolution *= resolution_for(kSoftwarePixels, size, 1);
    interface_.samples = std::max(still_frames_ - kFramesToSettle, 1);
    // Among the panels, the plots and the numbers have places of their own.
    const std::vector<Chart> charts =
        interface_.show_panels || sandbox_.scene().plots.show == PlotsIn::nothing
            ? std::vector<Chart>()
            : sandbox_.playback.history.probes.charts(sandbox_.scene());
    const LiveOptions live{
        mouse_.highlighted(),
        is_draft ? governor_.resolution() : 1,
        !is_draft && samples > 1 ? std::optional(interface_.samples - 1) : std::nullopt,
        true,
        is_draft ? gl::Answer::lagging : gl::Answer::current,
        charts,
        !interface_.show_panels,
        interface_.show_panels ? static_cast<int>(em(3.4F) * metrics.pixels_per_unit()) : 0};
    if (!sandbox_.notices.attempt(
            [&] { renderer_.draw(*shown_, sandbox_.camera, settings, size, live); }))
      sandbox_.act(SetParameter{"render.mode", std::string("screen_space")});
    sandbox_.playback.want_mesh(renderer_.first().is_eye_wet());
    for (const std::string& failure : std::exchange(gl::ShaderSources::current().failures, {}))
      sandbox_.notices.tell(failure, true);
    if (is_draft) govern(settings, size);
  }

  void govern(const RenderSettings& settings, Size size) {
    constexpr double kSmoothing = 0.15;
    SecondsByLabel shown;
    double total = 0;
    for (const auto& [pass, seconds] : renderer_.first().pass_seconds()) {
      total += seconds;
      const double before = interface_.pass_seconds.emplace(pass, seconds).first->second;
      shown[pass] = std::lerp(before, seconds, kSmoothing);
    }
    governor_.observe(total, settings.frame_rate,
                      resolution_for(kFewestWaterPixels, size, settings.resolution));
    interface_.pass_seconds = std::move(shown);
    interface_.water_resolution = settings.resolution * governor_.resolution();
  }

  void draw_panels() {
    const ImVec2 picture(static_cast<float>(picture_.x), static_cast<float>(picture_.y));
    interface_.focus = std::exchange(interface_.next_focus, "");
    interface_.rows.clear();
    if (interface_.show_panels) {
      if (interface_.preferences.show_inspector) panels::inspector(interface_);
      if (sandbox_.frame() != nullptr) {
        if (frame_) panels::export_frame(*frame_, picture);
        draw_region_boxes(sandbox_, view(), mouse_.region_handle());
        draw_source_handles(sandbox_, view(), mouse_.source_handle());
        draw_probe_markers(sandbox_, view(), mouse_.highlighted_probe());
        interface_.handles.draw(gui_, view(), mouse_.handle_axis());
      }
      panels::key_sheet(interface_, picture);
      panels::view_bar(interface_, picture);
      panels::probe_plots(interface_, picture);
      panels::status_line(interface_, picture);
      panels::timeline(interface_, picture);
      panels::toolbar(interface_, picture);
    }
    if (interface_.show_panels || mouse_.has_plane())
      draw_plane_handle(sandbox_, view(), mouse_.has_plane());
    panels::overlays(interface_, picture);
    panels::notices(interface_, picture);
    panels::help(interface_);
    panels::file_dialog(interface_, picture);
    if (mouse_.highlighted() || mouse_.highlighted_probe() || mouse_.region_handle() ||
        mouse_.source_handle() || mouse_.has_plane() || mouse_.handle_axis())
      ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (const std::optional<double> radius = mouse_.hand_radius()) {
      ImGui::GetBackgroundDrawList()->AddCircle(ImGui::GetMousePos(), static_cast<float>(*radius),
                                                IM_COL32(255, 255, 255, 170), 64, em(0.12F));
    }
  }

  const AppOptions& options_;
  Preferences& preferences_;
  Window window_;
  Gui gui_{window_};
  SideBySide renderer_;
  Governor governor_;
  Sandbox sandbox_;
  Presenter presenter_{sandbox_, options_.playlist, options_.assignments};
  Interface interface_{sandbox_, gui_, preferences_, presenter_};
  Mouse mouse_{sandbox_, renderer_.first(), interface_.handles};
  int buttons_held_ = 0;
  bool is_in_right_half_ = false;
  glm::dvec2 picture_{16, 9};  // in window units
  Size output_size_{1280, 720};
  std::optional<Size> frame_;  // of an export, while that is shown
  bool is_software_ = gl::is_software_renderer();
  std::shared_ptr<const Shot> shown_;  // after the sandbox, which owns its memory
  Size shown_size_;
  int still_frames_ = 0;
  std::string source_;  // of the scene, in the last frame
};

}  // namespace

// Settings that cannot be read are left as they are, and none can stop the window.
void run_app(const Opening& opening, Backend& backend, const AppOptions& options) {
  Path file = settings_folder().empty() ? Path() : settings_folder() / "settings.json";
  Preferences preferences;
  const auto with_file = [&](const auto& work) {
    try {
      if (!file.empty()) work();
    } catch (const std::runtime_error& error) {
      options.sandbox.log(error.what());
      file.clear();
    }
  };
  with_file([&] { preferences = Preferences::read(file); });
  App(opening, backend, options, preferences).run();
  preferences.has_seen_hints = true;
  with_file([&] { preferences.write(file); });
}

}  // namespace spindrift
