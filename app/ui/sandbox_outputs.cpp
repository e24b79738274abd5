// The sandbox's recordings, pictures and exports.
#include <fmt/chrono.h>

#include "io/flood_csv.hpp"
#include "io/png.hpp"
#include "render/flood_picture.hpp"
#include "scene/parameters.hpp"
#include "scene/scene_writer.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

Diptych& Sandbox::studio() {
  if (!studio_) studio_ = std::make_unique<Diptych>();
  return *studio_;
}

Image Sandbox::photograph(const Frame& frame, Size size, PictureFor use) {
  return studio().photograph(frame, camera, at_its_quality(scene_.render, use), size);
}

Path Sandbox::output_stem() const {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return std::filesystem::absolute(options_.output_folder /
                                   fmt::format("spindrift-{:%Y-%m-%d-%H%M%S}", local));
}

Path Sandbox::unused_output_path(std::string_view extension) const {
  return claim_unused_path(output_stem(), extension);
}

void Sandbox::start_export(const std::string& mesh_ending, const std::string& particles_ending,
                           bool as_sequence) {
  attempt([&] {
    const Path folder = claim_unused_folder(output_stem());
    const auto pattern = [&](const std::string& name, const std::string& ending) {
      return ending.empty() ? Path() : folder / (name + (as_sequence ? "_{}" : "") + ending);
    };
    thread_.start_export({pattern("water", mesh_ending), pattern("particles", particles_ending),
                          pattern("spray", scene_.spray.enabled ? particles_ending : "")});
  });
}

Path Sandbox::unused_video_path() const {
  if (preferences_.video_format == "png")
    return claim_unused_folder(output_stem()) / "frame_{}.png";
  prepare_video("video." +
                preferences_.video_format);  // before there is an empty file to leave behind
  return unused_output_path('.' + preferences_.video_format);
}

void Sandbox::add_to_video(const std::function<Image()>& picture) {
  if (!video_ || attempt([&] { video_->add(picture()); })) return;
  thread_.stop_film();
  video_ = nullptr;
}

bool Sandbox::wants_window_picture() const {
  if (!video_ || !window_recording_since_) return false;
  const std::chrono::duration<double> elapsed =
      std::chrono::steady_clock::now() - *window_recording_since_;
  return video_->frames() < elapsed.count() * scene_.playback.fps;
}

// It keeps to the clock, so a slow window's pictures are repeated, for up to a second.
void Sandbox::record_window(const Image& image) {
  Image fitted = Image::black(video_->size());
  fitted.paste(image, 0, 0);
  for (int k = 0; k < scene_.playback.fps && wants_window_picture(); ++k)
    add_to_video([&] { return fitted; });
}

void Sandbox::export_film(double from, double to, const std::vector<std::string>& assignments) {
  attempt([&] {
    const Path video = unused_video_path();
    const Path take = unused_output_path(".take");
    std::vector<std::string> command{
        options_.program,
        "replay",
        take,
        "--progress",
        fmt::format("--from={}", from),
        fmt::format("--to={}", to),
        "--video",
        video,
        fmt::format("--size={}x{}", std::max(output_size_.width, kSmallestSide),
                    std::max(output_size_.height, kSmallestSide)),
        "--backend",
        std::string(name_of(backend_.kind()))};
    if (backend_.kind() == BackendKind::cpu)
      command.push_back("--isa=" + std::string(name_of(backend_.isa())));
    for (const Parameter& parameter : parameters_of(scene_)) {
      if (is_cosmetic(SetParameter{parameter.key, false}))
        command.push_back(
            fmt::format("--set={}={}", parameter.key, to_json(parameter.get()).dump()));
    }
    for (const std::string& assignment : assignments) command.push_back("--set=" + assignment);
    film_ = std::make_unique<FilmExport>(thread_.save_take(take, false), command, video);
  });
}

void Sandbox::toggle_recording() {
  attempt([&] {
    if (!video_) {
      video_ =
          std::make_unique<VideoWriter>(unused_video_path(), output_size_, scene_.playback.fps);
      window_recording_since_.reset();
      if (!preferences_.records_panels && !preferences_.records_cursor)
        return thread_.start_film(scene_.playback.fps);
      window_recording_since_ = std::chrono::steady_clock::now();
      return;
    }
    thread_.stop_film();
    const std::unique_ptr<VideoWriter> video = std::move(video_);
    // A recording has at least the frame that it was stopped on.
    if (video->frames() == 0 && frame() != nullptr) video->add(photograph(*frame(), video->size()));
    video->finish();
    notify("Saved " + video->path().string(), false);
  });
}

void Sandbox::export_flood_map() {
  if (frame() == nullptr || !frame()->flood) return;
  attempt([&] {
    const Path picture = unused_output_path("-flood.png");
    write_png(picture, flood_picture(studio().first(), *frame(), output_size_));
    const Path table = unused_output_path("-flood.csv");
    write_flood_csv(table, *frame()->flood, frame()->stage.origin);
    notify(fmt::format("Saved {} and {}", picture.string(), table.filename().string()), false);
  });
}

void Sandbox::take_screenshot() {
  if (frame() == nullptr) return;
  attempt([&] {
    const Image image = photograph(*frame(), output_size_, PictureFor::file);
    const Path path = unused_output_path(".png");
    write_png(path, image);
    notify("Saved " + path.string(), false);
  });
}

}  // namespace spindrift
