// spindrift run: a scene with no window.
#include <fmt/core.h>

#include <set>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/probe_csv.hpp"
#include "cli/report.hpp"
#include "io/flood_csv.hpp"
#include "io/png.hpp"
#include "io/video.hpp"
#include "render/flood_picture.hpp"
#include "render/headless_context.hpp"
#include "scene/geometry.hpp"
#include "session/exporter.hpp"

namespace spindrift {
namespace {

constexpr Size kDefaultSize{1280, 720};

void check_outputs(const RunOptions& options, const Scene& scene) {
  std::vector<Path> inputs{options.scene};
  for_each_file(scene, [&](const std::string& file) { inputs.emplace_back(file); });
  prepare_exports({options.mesh, options.particles, options.spray});
  check_distinct(inputs, std::array{options.report, options.probes, options.dump,
                                    options.screenshot, options.video, options.flood_picture,
                                    options.flood_table, numbered(options.mesh, 0),
                                    numbered(options.particles, 0), numbered(options.spray, 0)});
  const auto check_ending = [](const Path& path, const std::set<std::string>& endings) {
    const std::string ending = ending_of(path);
    if (ending.empty() || endings.contains(ending)) return;
    throw InputError(fmt::format("{}: must end in {}", path.string(), *endings.rbegin()));
  };
  check_ending(options.screenshot, {".png"});
  check_ending(options.flood_picture, {".png"});
  check_ending(options.video, {".m4v", ".mov", ".mp4"});
  if (!options.video.empty()) ffmpeg_version();
}

// Takes a session's pictures.
class Studio {
 public:
  Studio(const Session& session, Backend& backend, Size size)
      : session_(session),
        size_(size),
        camera_(camera_for(session.scene().camera, session.stage(),
                           static_cast<double>(size.width) / size.height)),
        pool_(backend) {}

  Image picture(double time) {
    for (int sample = 0;; ++sample) {
      if (std::optional<Image> image = expose(time, sample)) return std::move(*image);
    }
  }

  int samples() const { return at_its_quality(session_.scene().render, PictureFor::file).samples; }

  // One of those of a video's frame, each at its own time. The last gives the frame.
  std::optional<Image> expose(double time, int sample) {
    do {
      renderer_.draw(session_.frame(time, pool_), camera_, session_.scene().render, size_,
                     {.sample = samples() > 1 ? std::optional(sample) : std::nullopt});
    } while (!std::exchange(pool_.wants_mesh, renderer_.is_eye_wet()) && pool_.wants_mesh);
    return sample + 1 == samples() ? std::optional(renderer_.read_picture()) : std::nullopt;
  }

  Image flood_maps() {
    return flood_picture(renderer_, session_.frame(session_.time(), pool_), size_);
  }

 private:
  const Session& session_;
  Size size_;
  Camera camera_;
  FramePool pool_;
  HeadlessContext context_;
  Renderer renderer_;
};

// A failure once the run has begun is reported, and the rest goes on.
class HeadlessRun {
 public:
  HeadlessRun(const RunOptions& options, const Scene& scene, Backend& backend)
      : options_(options), session_(scene, backend), progress_(options.seconds) {
    const Size size = options.size.value_or(kDefaultSize);
    if (!options.video.empty() || !options.screenshot.empty() || !options.flood_picture.empty()) {
      studio_.emplace(session_, backend, size);
    }
    if (!options.probes.empty()) probes_.emplace(options.probes, scene.probes);
    if (!options.video.empty()) video_.emplace(options.video, size, scene.playback.fps);
    if (const ExportPatterns patterns{options.mesh, options.particles, options.spray};
        !patterns.empty())
      exporter_.emplace(patterns, backend);
  }

  int execute() {
    attempt([&] { simulate(); });
    progress_.erase();
    const bool finished = session_.time() >= options_.seconds;
    if (was_interrupted()) say("Interrupted; finishing the files.");

    const TwoScale& water = session_.water();
    if (video_) write(options_.video, [&] { video_->finish(); });
    write(options_.screenshot,
          [&] { write_png(options_.screenshot, studio_->picture(session_.time())); });
    write(options_.flood_picture,
          [&] { write_png(options_.flood_picture, studio_->flood_maps()); });
    write(options_.flood_table, [&] {
      write_flood_csv(options_.flood_table, session_.flood_map()->download(),
                      session_.stage().origin);
    });
    if (probes_)
      write(options_.probes, [&] {
        sample(true);
        probes_->commit();
      });
    write(options_.dump, [&] {
      Output out(options_.dump);
      write_csv(out, particle_table(water, session_.time(), session_.stage().origin));
      out.commit();
    });
    if (exporter_ && attempt([&] {
          exporter_->write_singles(session_, session_.time());
          exporter_->finish();
        })) {
      for (const Path& pattern : {options_.mesh, options_.particles, options_.spray})
        write(pattern, [] {});
    }
    write(options_.report,
          [&] { write_report(options_.report, session_, solver_time_.count(), finished); });
    say(fmt::format(
        "{} particles, {:g} s in {} steps and {:.1f} s of solving; density error {:.3f}%",
        water.count_shown(), session_.time(), water.coarse().statistics().steps,
        solver_time_.count(), 100 * water.mean_density_error()));
    return finished && !failed_ ? kDone : kFailed;
  }

 private:
  void simulate() {
    sample();
    film();
    while (session_.time() < options_.seconds && !was_interrupted()) {
      const auto start = std::chrono::steady_clock::now();
      session_.step(options_.seconds);
      solver_time_ += std::chrono::steady_clock::now() - start;
      if (std::exchange(rollbacks_, session_.water().rollbacks()) != session_.water().rollbacks()) {
        progress_.erase();
        say(rollback_notice(session_.time()));
      }
      if (session_.simulation().sources().statistics().is_paused &&
          !std::exchange(has_paused_, true)) {
        progress_.erase();
        say(budget_notice(session_.simulation().particles().count()));
      }
      sample();
      film();
      progress_.show(session_.time());
    }
  }

  void sample(bool is_last = false) {
    if (!probes_) return;
    for (const Sample& row : sampler_.take(session_, is_last)) probes_->add(row);
  }

  // Adds the frames that fall in the last step. The one at the very end would begin the time after
  // it, and is left out, so that a video is as long as its run.
  void film() {
    const PlaybackSettings& playback = session_.scene().playback;
    const double interval = playback.speed / playback.fps;
    while ((video_ || exporter_) && (frames_ == 0 || !was_interrupted())) {
      const int samples = video_ && studio_ ? studio_->samples() : 1;
      const double time =
          std::min((frames_ + session_.scene().render.shutter * sample_ / samples) * interval,
                   options_.seconds);
      if (time > session_.time() || frames_ * interval > options_.seconds * (1 - 1e-9)) return;
      const auto shoot = [&] {
        if (const std::optional<Image> image = studio_->expose(time, sample_)) video_->add(*image);
      };
      if (video_ && !attempt(shoot)) video_.reset();
      if (exporter_ && sample_ == 0 && !attempt([&] { exporter_->add_frame(session_, time); }))
        exporter_.reset();
      if (++sample_ < samples) continue;
      sample_ = 0;
      ++frames_;
    }
  }

  template <class Work>
  void write(const Path& path, const Work& work) {
    if (!path.empty() && attempt(work)) say("Wrote " + path.string());
  }

  template <class Work>
  bool attempt(const Work& work) {
    try {
      work();
      return true;
    } catch (const std::runtime_error& error) {
      progress_.erase();
      say(error.what());
      failed_ = true;
      return false;
    }
  }

  const RunOptions& options_;
  Session session_;
  std::optional<Studio> studio_;
  std::optional<VideoWriter> video_;
  std::optional<Exporter> exporter_;
  int frames_ = 0, sample_ = 0;
  std::optional<ProbeCsv> probes_;
  Sampler sampler_;
  int rollbacks_ = 0;
  bool has_paused_ = false;  // the emitters
  Progress progress_;
  std::chrono::duration<double> solver_time_{0};
  bool failed_ = false;
};

}  // namespace

int run_scene(const RunOptions& options) {
  Scene scene = load_scene(options.scene, options.assignments);
  if (!options.flood_picture.empty() || !options.flood_table.empty())
    scene.flood_map.enabled = true;
  check_outputs(options, scene);
  const std::unique_ptr<Backend> backend = start_backend(options.backend);
  catch_interrupts();
  return HeadlessRun(options, scene, *backend).execute();
}

}  // namespace spindrift
