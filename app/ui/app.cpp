#include "ui/app.hpp"

#include "io/height_picture.hpp"
#include "io/mesh_file.hpp"
#include "render/governor.hpp"
#include "scene/scene_reader.hpp"
#include "ui/keys.hpp"
#include "ui/mouse.hpp"
#include "ui/panels/panels.hpp"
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
  App(Scene scene, Backend& backend, const AppOptions& options)
      : options_(options),
        window_(options.size),
        sandbox_(std::move(scene), backend, options.paused, options.output_folder, options.log) {}

  void run() {
    double wait = 0;
    while (!window_.should_close() && !interface_.quit && !options_.should_stop()) {
      const std::vector<Event> events = window_.take_events(wait);
      const ScreenMetrics metrics = window_.metrics();
      if (!metrics.is_minimised()) begin_frame(metrics, events);
      sandbox_.update(picture_.x / picture_.y, output_size_);  // a recording goes on regardless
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
  void begin_frame(const ScreenMetrics& metrics, const std::vector<Event>& events) {
    gui_.begin_frame(metrics, events);
    const bool docked = interface_.show_panels && interface_.show_inspector;
    const double width = metrics.window.width - (docked ? double{panels::inspector_width()} : 0);
    const double height = metrics.window.height - double{panels::probe_plots_height(interface_)};
    picture_ = glm::max(glm::dvec2(width, height), 1.0);
    output_size_ = metrics.framebuffer;
  }

  void respond(const std::vector<Event>& events) {
    if (!events.empty()) still_frames_ = 0;
    for (const Event& event : events) {
      if (event.kind == Event::Kind::drop) take_file(event.path);
      handle_key(event, interface_);
    }
    mouse_.handle(events, picture_, ImGui::GetIO().WantCaptureMouse);
    show_tab_on_change(obstacle_, sandbox_.selected_obstacle(), "obstacles");
    show_tab_on_change(probe_, sandbox_.selected_probe(), "probes");
    show_tab_on_change(region_box_, sandbox_.selected_region_box(), "two-scale");
    show_tab_on_change(source_, sandbox_.selected_source(), "sources");
  }

  bool take_file(const Path& path) {
    if (ending_of(path) == ".hdr") return sandbox_.light_by(path);
    if (is_table(path)) return sandbox_.compare_with(path);
    if (is_mesh_file(path) || is_picture(path)) return sandbox_.import(path);
    return sandbox_.open([path] { return load_scene(path); });
  }

  template <class Choice>
  void show_tab_on_change(Choice& last, const Choice& selected, const char* tab) {
    if (std::exchange(last, selected) != selected && selected) interface_.tab = tab;
  }

  void draw(const ScreenMetrics& metrics) {
    draw_water(metrics);
    renderer_.show_in_window(metrics.framebuffer);  // while a scene starts, the last picture
    draw_panels();
    Gui::end_frame();
    window_.set_title(Path(sandbox_.scene().source).filename().string() + " – Spindrift");
    window_.present();
    if (!options_.state_file.empty() && sandbox_.frame() != nullptr) {
      write_file(options_.state_file, describe_state(interface_, picture_, mouse_.highlighted()));
    }
  }

  // A picture in which nothing has changed for a few frames is refined, and kept. Until then it is
  // a draft: the water has as many pixels as the frame rate allows, and with a software renderer so
  // has the rest.
  void draw_water(const ScreenMetrics& metrics) {
    constexpr int kFramesToSettle = 3;
    constexpr int kSamplesOfRays = 32;
    const Size size{static_cast<int>(std::ceil(picture_.x * metrics.pixels_per_unit())),
                    static_cast<int>(std::ceil(picture_.y * metrics.pixels_per_unit()))};
    if (std::exchange(shown_, sandbox_.news().frame) != sandbox_.news().frame) still_frames_ = 0;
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
    const LiveOptions live{
        mouse_.highlighted(), is_draft ? governor_.resolution() : 1,
        !is_draft && samples > 1 ? std::optional(interface_.samples - 1) : std::nullopt};
    if (!sandbox_.attempt([&] { renderer_.draw(*shown_, sandbox_.camera, settings, size, live); }))
      sandbox_.act(SetParameter{"render.mode", std::string("screen_space")});
    sandbox_.set_eye_wet(renderer_.is_eye_wet());
    for (const std::string& failure : std::exchange(gl::ShaderSources::current().failures, {}))
      sandbox_.notify(failure, true);
    if (is_draft) govern(settings, size);
  }

  void govern(const RenderSettings& settings, Size size) {
    constexpr double kSmoothing = 0.15;
    SecondsByLabel shown;
    double total = 0;
    for (const auto& [pass, seconds] : renderer_.pass_seconds()) {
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
    if (interface_.show_panels) {
      if (interface_.show_inspector) panels::inspector(interface_);
      if (sandbox_.frame() != nullptr) {
        draw_region_boxes(sandbox_, picture_, mouse_.region_handle());
        draw_source_handles(sandbox_, picture_, mouse_.source_handle());
        draw_probe_markers(sandbox_, picture_, mouse_.highlighted_probe());
      }
      panels::probe_plots(interface_, picture);
      panels::status_line(interface_, picture);
      panels::toolbar(interface_, picture);
    }
    panels::notices(interface_, picture);
    panels::help(interface_, picture);
    panels::file_dialog(interface_, picture);
    if (mouse_.highlighted() || mouse_.highlighted_probe() || mouse_.region_handle() ||
        mouse_.source_handle())
      ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (const std::optional<double> radius = mouse_.hand_radius()) {
      ImGui::GetBackgroundDrawList()->AddCircle(ImGui::GetMousePos(), static_cast<float>(*radius),
                                                IM_COL32(255, 255, 255, 170), 64, em(0.12F));
    }
  }

  const AppOptions& options_;
  Window window_;
  Gui gui_{window_};
  Renderer renderer_;
  Governor governor_;
  Sandbox sandbox_;
  Interface interface_{sandbox_, gui_};
  Mouse mouse_{sandbox_, renderer_};
  glm::dvec2 picture_{16, 9};  // in window units
  Size output_size_{1280, 720};
  bool is_software_ = gl::is_software_renderer();
  std::shared_ptr<const Frame> shown_;  // after the sandbox, which owns its memory
  Size shown_size_;
  int still_frames_ = 0;
  std::optional<std::size_t> obstacle_, probe_, region_box_;  // selected in the last frame
  std::optional<SourcePlace> source_;
};

}  // namespace

void run_app(Scene scene, Backend& backend, const AppOptions& options) {
  App(std::move(scene), backend, options).run();
}

}  // namespace spindrift
