#include "session/simulation_thread.hpp"

#include <algorithm>

#include "scene/validation.hpp"
#include "session/calibration.hpp"

namespace spindrift {
namespace {

using namespace std::chrono_literals;
using Seconds = std::chrono::duration<double>;

constexpr auto kPublishEvery = 7ms;  // enough for a 144 Hz screen
constexpr auto kIdle = 1h;
constexpr std::size_t kMostFilmFrames = 2;  // waiting to be taken
constexpr double kMostDebt = 0.05;          // s: time lost on a slow machine is not made up later

}  // namespace

SimulationThread::SimulationThread(Backend& backend) : backend_(backend) {}

SimulationThread::~SimulationThread() {
  post([this] { stopping_ = true; });
  thread_.join();
}

void SimulationThread::post(std::function<void()> task) {
  const std::scoped_lock lock(mutex_);
  tasks_.push_back(std::move(task));
  wake_.notify_one();
}

void SimulationThread::start(Scene scene, double share) {
  post([this, share, scene = std::move(scene)]() mutable {
    session_.reset();  // first, so that the two need not fit in memory together
    {
      const std::scoped_lock lock(mutex_);
      news_.frame = nullptr;
      news_.film.clear();
      news_.samples.clear();
      ++news_.scenes_started;
    }
    if (std::exchange(scene.auto_spacing, false)) {
      const auto room = static_cast<double>(particle_limit(backend_.free_bytes())) / 2;
      scene.spacing = fit_spacing(
          scene, share, room, [&](const Scene& trial) { return estimate_load(trial, backend_); });
    }
    session_ = std::make_unique<Session>(scene, backend_);
    playhead_ = next_film_time_ = next_export_time_ = 0;
    last_tick_ = Clock::now();
    restart_rates();
    sampler_ = {};
    sample();
    publish();
  });
}

void SimulationThread::submit(Action action) {
  post([this, action = std::move(action)] {
    if (session_) session_->submit({session_->time(), action});
  });
}

void SimulationThread::set_paused(bool paused) {
  post([this, paused] {
    paused_ = paused;
    last_tick_ = Clock::now();
    if (!session_) return;
    playhead_ = std::min(playhead_, session_->time());
    restart_rates();
  });
}

void SimulationThread::want_mesh(bool is_wanted) {
  post([this, is_wanted] { pool_.wants_mesh = is_wanted; });
}

void SimulationThread::step_once() {
  post([this] {
    if (!session_) return;
    playhead_ = session_->time();
    if (!add_film_frames()) return;
    step();
    playhead_ = session_->time();
  });
}

void SimulationThread::start_film(int frames_per_second) {
  post([this, frames_per_second] {
    film_rate_ = frames_per_second;
    next_film_time_ = session_ ? std::min(playhead_, session_->time()) : 0;
    const std::scoped_lock lock(mutex_);
    news_.film.clear();
  });
}

void SimulationThread::stop_film() {
  post([this] { film_rate_ = 0; });
}

void SimulationThread::start_export(ExportPatterns patterns) {
  post([this, patterns = std::move(patterns)] {
    if (!session_) return;
    auto exporter = std::make_unique<Exporter>(patterns, backend_);
    next_export_time_ = std::min(playhead_, session_->time());
    exporter->write_singles(*session_, next_export_time_);
    const bool goes_on = is_sequence(patterns.mesh) || is_sequence(patterns.particles) ||
                         is_sequence(patterns.spray);
    (goes_on ? sequence_ : finishing_.emplace_back()) = std::move(exporter);
  });
}

void SimulationThread::stop_export() {
  post([this] {
    if (sequence_) finishing_.push_back(std::move(sequence_));
  });
}

// An exporter that fails is dropped.
void SimulationThread::add_export_frames() {
  const PlaybackSettings& playback = session_->scene().playback;
  std::unique_ptr<Exporter> exporter = std::move(sequence_);
  for (; exporter && next_export_time_ <= session_->time();
       next_export_time_ += playback.speed / playback.fps)
    exporter->add_frame(*session_, next_export_time_);
  sequence_ = std::move(exporter);
}

void SimulationThread::finish_exports() {
  for (std::unique_ptr<Exporter>& exporter : std::exchange(finishing_, {})) {
    if (!exporter->is_done()) {
      finishing_.push_back(std::move(exporter));
      continue;
    }
    const auto& [mesh, particles, spray] = exporter->patterns();
    const std::scoped_lock lock(mutex_);
    for (const Path& pattern : {mesh, particles, spray}) {
      if (!pattern.empty()) news_.exported.push_back(pattern);
    }
  }
}

SimulationThread::News SimulationThread::take_news() {
  const std::scoped_lock lock(mutex_);
  News news = news_;
  news_.film.clear();
  news_.samples.clear();
  news_.failure.clear();
  news_.exported.clear();
  if (!news.film.empty()) {
    tasks_.emplace_back([] {});  // there is room for more
    wake_.notify_one();
  }
  return news;
}

void SimulationThread::run() {
  const auto guarded = [this](const auto& work) {
    try {
      work();
    } catch (const std::exception& error) {
      paused_ = true;
      const std::scoped_lock lock(mutex_);
      news_.failure = error.what();
    }
  };
  for (Clock::time_point next = Clock::now(); !stopping_;) {
    std::vector<std::function<void()>> tasks;
    {
      std::unique_lock lock(mutex_);
      wake_.wait_until(lock, next, [this] { return !tasks_.empty(); });
      tasks.swap(tasks_);
    }
    for (const auto& task : tasks) guarded(task);
    next = Clock::now() + kIdle;
    if (session_ && !stopping_) guarded([&] { next = play(); });
    guarded([&] { finish_exports(); });
    if (!finishing_.empty()) next = std::min(next, Clock::now() + 50ms);
    const std::scoped_lock lock(mutex_);
    news_.exported_frames = sequence_ ? std::optional(sequence_->frames()) : std::nullopt;
  }
}

SimulationThread::Clock::time_point SimulationThread::play() {
  const Clock::time_point now = Clock::now();
  const double elapsed = Seconds(now - std::exchange(last_tick_, now)).count();
  const double speed = paused_ ? 0 : session_->scene().playback.speed;
  playhead_ = std::min(playhead_ + speed * elapsed, session_->time() + speed * kMostDebt);

  if (!add_film_frames() || paused_) {
    publish();
    return now + kIdle;
  }
  if (session_->time() < playhead_) step();
  const bool is_behind = session_->time() < playhead_;
  const Clock::duration gap =
      std::max<Clock::duration>(kPublishEvery, (is_behind ? 2 : 0) * publishing_took_);
  if (Clock::now() >= last_published_ + gap) publish();
  return is_behind ? now : last_published_ + gap;
}

// Says whether all the frames that are due have been added.
bool SimulationThread::add_film_frames() {
  while (film_rate_ > 0 && next_film_time_ <= std::min(playhead_, session_->time())) {
    if (const std::scoped_lock lock(mutex_); news_.film.size() >= kMostFilmFrames) return false;
    auto frame = std::make_shared<const Frame>(session_->frame(next_film_time_, pool_));
    next_film_time_ += session_->scene().playback.speed / film_rate_;
    const std::scoped_lock lock(mutex_);
    news_.film.push_back(std::move(frame));
  }
  return true;
}

void SimulationThread::step() {
  add_export_frames();
  session_->step();
  sample();
}

void SimulationThread::sample() {
  const std::vector<Sample> samples = sampler_.take(*session_);
  const std::scoped_lock lock(mutex_);
  news_.samples.insert(news_.samples.end(), samples.begin(), samples.end());
}

void SimulationThread::publish() {
  const double time = std::min(playhead_, session_->time());
  const Clock::time_point start = Clock::now();
  auto frame = std::make_shared<const Frame>(session_->frame(time, pool_));
  std::vector<double> substances = session_->water().substance_volumes();
  last_published_ = Clock::now();
  publishing_took_ = last_published_ - start;

  const std::scoped_lock lock(mutex_);
  news_.frame = std::move(frame);
  news_.statistics = session_->simulation().statistics();
  news_.sources = session_->simulation().sources().statistics();
  news_.spray = session_->spray().statistics();
  news_.substances = std::move(substances);
  news_.rollbacks = session_->water().rollbacks();
  news_.two_scale = session_->water().statistics();
  if (paused_) news_.pace = news_.step_rate = 0;
  if (paused_ || last_published_ < pace_since_ + 500ms) return;
  const double elapsed = Seconds(last_published_ - pace_since_).count();
  const auto steps = static_cast<double>(news_.statistics.steps - steps_from_);
  news_.pace = (time - pace_from_) / elapsed;
  news_.step_rate = steps / elapsed;
  if (steps > 0) news_.stages.clear();
  for (const auto& [label, total] : backend_.profile()) {
    const double spent = total - stages_from_[label];
    if (steps > 0 && spent > 0) news_.stages[label] = spent / steps;
  }
  restart_rates();
}

void SimulationThread::restart_rates() {
  pace_since_ = Clock::now();
  pace_from_ = std::min(playhead_, session_->time());
  steps_from_ = session_->simulation().statistics().steps;
  stages_from_ = backend_.profile();
}

}  // namespace spindrift
