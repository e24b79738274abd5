#include "session/recorder.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "io/text.hpp"
#include "scene/parameters.hpp"
#include "scene/wording.hpp"

namespace spindrift {
namespace {

// A snapshot costs about as much as a step, and a hash half of one.
constexpr std::uint64_t kStepsPerSnapshot = 64;
constexpr std::uint64_t kStepsPerHash = 128;
constexpr std::uint64_t kStepsPerWrittenCheckpoint = 512;
constexpr std::chrono::milliseconds kFlushEvery(250);

// The first two of those values, as a scene has them.
std::string label_for(const Scene& scene, std::span<const std::string> paths) {
  std::vector<std::string> parts;
  const Parameters all = paths.empty() ? Parameters() : read_parameters(scene);
  for (const std::string& path : paths) {
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const Parameter& one) { return one.key == path; });
    if (parts.size() < 2 && found != all.end() && found->kind != Parameter::Kind::colour)
      parts.push_back(in_words(*found));
  }
  return fmt::format("{}", fmt::join(parts, ",  "));
}

std::optional<double> pace_in(const Json& action) {
  if (!action.contains("pace") || !action["pace"].is_number()) return std::nullopt;
  return std::clamp(action["pace"].get<double>(), 1e-3, 1e3);
}

}  // namespace

Recorder::Recorder(Take take, Scene opening, Backend& backend, RecorderOptions options)
    : take_(std::move(take)), backend_(backend), options_(std::move(options)) {
  opening_.push_back({std::move(opening)});
  sides_.emplace_back();
  if (!take_.versus.empty()) {
    opening_.push_back({take_.scene(take_.versus)});
    Side& other = sides_.emplace_back();
    for (const std::string& assignment : take_.versus)
      other.own_paths.push_back(JsonDocument::path_in(assignment));
  }
  restore(opening_);
  watch();
  if (!options_.waits_for_gesture) begin_file();
}

Recorder::~Recorder() {
  with_writer([&](TakeWriter& writer) { writer.close(take_); });
  std::error_code ignored;
  if (options_.waits_for_gesture && is_empty(options_.file, ignored))
    remove(options_.file, ignored);
}

void Recorder::begin_file() {
  options_.waits_for_gesture = false;
  if (options_.file.empty()) return;
  try {
    writer_.emplace(options_.file, take_, suit_of(backend_));
  } catch (const std::runtime_error& error) {
    has_failed_ = true;
    warn(error.what());
  }
}

void Recorder::warn(std::string text) {
  constexpr std::size_t kMostWarnings = 1000;
  if (warnings_.size() < kMostWarnings &&
      std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end())
    warnings_.push_back(std::move(text));
}

void Recorder::watch() {
  for (Side& side : sides_) {
    for (const std::string& text : side.watch.look_at(*side.session))
      warn(&side == sides_.data() ? text : text + " (in the right half)");
  }
}

std::vector<std::string> Recorder::take_new_warnings() {
  const auto fresh = std::span(warnings_).subspan(std::exchange(warnings_taken_, warnings_.size()));
  return {fresh.begin(), fresh.end()};
}

// The water goes on without the file.
void Recorder::with_writer(const std::function<void(TakeWriter&)>& write) {
  try {
    if (writer_) write(*writer_);
  } catch (const std::exception& error) {
    writer_.reset();
    has_failed_ = true;
    warn(std::string(error.what()) + "; the take ends there");
  }
}

void Recorder::restore(const Snapshot& snapshot) {
  for (Side& side : sides_)
    side.session.reset();  // so that old and new need not fit in memory together
  for (std::size_t k = 0; k < sides_.size(); ++k)
    sides_[k].session =
        std::make_unique<Session>(snapshot[k].scene, backend_, snapshot[k].checkpoint);
  applied_ = std::nextafter(time(), -1.0);
  is_as_stepped_ = false;
}

void Recorder::note(const TakeEvent& event) {
  take_.append(event);
  if (writer_) writer_->add(event.to_json());
}

void Recorder::act(const Action& action) {
  catch_up();
  Action recorded = action;
  take_.carry_files_of(recorded, session().scene());
  Json json = to_json(recorded, session().scene());
  json["pace"] = session().scene().playback.speed;  // so that slow motion can be added later
  const Effect effect = effect_of(action, session().scene());
  sides_.front().session->apply(action);
  apply_to_others(json);
  if (effect >= Effect::edits) is_as_stepped_ = false;
  if (effect >= Effect::edits && time() < take_.end) {
    for (const TakeEvent& event : take_.rewind_to(time())) note(event);
  }
  if (effect != Effect::shows) snapshots_.erase(snapshots_.upper_bound(time()), snapshots_.end());
  note({time(), TakeEvent::Do{json.dump(-1, ' ', false, Json::error_handler_t::replace)}});
  if (options_.waits_for_gesture) begin_file();
}

// It is kept as it will be read back.
void Recorder::move_camera(double time, const CameraSettings& camera, bool is_by_hand) {
  note(TakeEvent::from(TakeEvent{time, camera}.to_json()));
  if (is_by_hand && options_.waits_for_gesture) begin_file();
}

double Recorder::return_to(std::size_t branch) {
  for (const TakeEvent& event : take_.return_to(branch)) note(event);
  const double fork = take_.branches().back().fork;
  snapshots_.erase(snapshots_.upper_bound(fork), snapshots_.end());
  if (time() >= fork) restore_before(fork);
  return fork;
}

// A command that suits only the first side is nothing to another.
void Recorder::apply_to_others(const Json& action) {
  for (const auto& [own_paths, other, its_watch] : std::span(sides_).subspan(1)) {
    try {
      Json kept = action;
      other->add_files(take_.files);
      if (leave_out(kept, own_paths))
        other->apply(action_in(std::move(kept), other->scene()), pace_in(action));
    } catch (const InputError& error) {
      warn(std::string("The right half left out a command: ") + error.what());
    }
  }
}

bool Recorder::catch_up() {
  const auto first = take_.commands.upper_bound(std::exchange(applied_, time()));
  auto command = first;
  for (; command != take_.commands.end() && command->first <= time(); ++command) {
    is_as_stepped_ = false;
    const Json action = Json::parse(command->second);
    try {
      Session& own = *sides_.front().session;
      own.add_files(take_.files);
      own.apply(action_in(action, own.scene()), pace_in(action));
      apply_to_others(action);
    } catch (const InputError& error) {
      warn(fmt::format("{}: left out a command at {:.3f} s: {}", take_.source, command->first,
                       error.what()));
    }
  }
  return command != first;
}

void Recorder::step() {
  catch_up();
  const auto limit_for = [&](const Session& one) {
    return take_.until && one.time() < *take_.until ? *take_.until
                                                    : std::numeric_limits<double>::infinity();
  };
  const double start = time();
  try {
    sides_.front().session->step(limit_for(session()));
  } catch (const InputError& error) {
    // Where the user went on after a refusal, so does the take.
    if (time() >= take_.end || time() <= start) throw;
    warn(error.what());
  }
  for (const Side& side : sides_) {
    while (side.session->time() < time()) side.session->step(limit_for(*side.session));
  }
  is_as_stepped_ = true;
  watch();
  const std::uint64_t steps = session().level().statistics().steps;
  const bool is_new = time() > take_.end;
  check_hash(steps % kStepsPerHash == 0);
  take_.end = std::max(take_.end, time());
  if (steps % kStepsPerSnapshot == 0) keep_snapshot();
  if (options_.writes_checkpoints && is_new && steps % kStepsPerWrittenCheckpoint == 0)
    with_writer([&](TakeWriter& writer) {
      writer.add_checkpoint(take_, time(), sides_.front().session->checkpoint());
    });
  if (std::chrono::steady_clock::now() > flushed_ + kFlushEvery) flush();
}

std::string Recorder::hash() const {
  return fmt::format("{:016x}", session().simulation().hash());
}

// On another back end the steps end at other times, which is a departure too.
void Recorder::check_hash(bool is_due) {
  const auto recorded = take_.hashes.upper_bound(applied_);
  if (recorded != take_.hashes.end() && recorded->first <= time()) {
    if (has_departed_ || (recorded->first == time() && recorded->second == hash())) return;
    has_departed_ = true;
    warn(fmt::format("{}: the water departs from the recorded hashes by {:.3f} s; going on",
                     take_.source, recorded->first));
  } else if (is_due && time() >= take_.end && !has_departed_ &&
             (writer_ || options_.rewind_bytes > 0)) {
    note({time(), TakeEvent::Hash{hash()}});
  }
}

std::size_t Recorder::rewind_bytes() const {
  std::size_t sum = 0;
  for (const auto& [when, snapshot] : snapshots_) {
    for (const Moment& moment : snapshot) sum += moment.checkpoint.capacity();
  }
  return sum;
}

// The past is thinned so that each gap is in proportion to its age.
void Recorder::keep_snapshot() {
  constexpr std::size_t kMostSnapshots = 400;
  if (snapshot_bytes_ >= options_.rewind_bytes / 2 || snapshots_.contains(time())) return;
  Snapshot& added = snapshots_[time()];
  for (const Side& side : sides_)
    added.push_back({side.session->scene(), side.session->checkpoint(snapshot_bytes_)});
  snapshot_bytes_ = added.front().checkpoint.size();
  while (rewind_bytes() > options_.rewind_bytes || snapshots_.size() > kMostSnapshots) {
    auto least = snapshots_.begin();
    double least_loss = std::numeric_limits<double>::infinity();
    double before = 0;
    for (auto one = snapshots_.begin(); std::next(one) != snapshots_.end(); before = one++->first) {
      const double loss = (std::next(one)->first - before) / (std::abs(time() - one->first) + 1e-9);
      if (loss >= least_loss) continue;
      least = one;
      least_loss = loss;
    }
    snapshots_.erase(least);
  }
}

void Recorder::restore_before(double time) {
  const auto kept = snapshots_.lower_bound(time);
  restore(kept == snapshots_.begin() ? opening_ : std::prev(kept)->second);
}

// Says whether it gave the water whose hash the take has. If not, the sessions are of no use.
bool Recorder::restore_checkpoint(double time, std::size_t place) {
  try {
    Record record = RecordReader(take_.source, place).next().value_or(Record{});
    if (record.kind != 'C' || record.bytes.empty()) return false;
    const Scene scene = take_.edited(opening_.front().scene, time);
    if (!scene.tracks.empty()) return false;  // no command tells what values those had reached
    restore({{scene, std::move(record.bytes.erase(0, record.bytes.find('\n') + 1))}});
    const auto recorded = take_.hashes.find(time);
    return this->time() == time && (recorded == take_.hashes.end() || recorded->second == hash());
  } catch (const std::exception&) {
    return false;
  }
}

// It starts before that time, so that a step has been taken by then, which a frame needs.
void Recorder::prepare_for(double time) {
  const double now =
      this->time() - session().level().statistics().last_step <= time ? this->time() : -1;
  const auto kept = snapshots_.lower_bound(time);
  const double from_memory = kept == snapshots_.begin() ? 0 : std::prev(kept)->first;
  const auto written = take_.checkpoints.lower_bound(time);
  if (options_.reads_checkpoints && sides() == 1 && take_.checkpoints_suit == suit_of(backend_) &&
      written != take_.checkpoints.begin() &&
      std::prev(written)->first > std::max(now, from_memory)) {
    if (restore_checkpoint(std::prev(written)->first, std::prev(written)->second)) return;
    options_.reads_checkpoints = false;
    return restore_before(time);
  }
  if (from_memory > now) restore_before(time);
}

void Recorder::flush() {
  flushed_ = std::chrono::steady_clock::now();
  with_writer([&](TakeWriter& writer) { writer.flush(take_); });
}

bool Recorder::close() {
  if (is_as_stepped_ && !take_.hashes.contains(time())) check_hash(true);
  with_writer([&](TakeWriter& writer) { writer.close(take_); });
  writer_.reset();
  return !has_failed_;
}

Shot Recorder::shot(double time, FramePool& pool) const {
  Shot all;
  for (const Side& side : sides_) {
    all.push_back(side.session->frame(std::min(time, side.session->time()), pool));
    all.back().label = label_for(side.session->scene(), sides_.back().own_paths);
  }
  return all;
}

}  // namespace spindrift
