#include "ui/sandbox.hpp"

#include <algorithm>

namespace spindrift {

Sandbox::Sandbox(const Opening& opening, Backend& backend, const SandboxOptions& options,
                 const Preferences& preferences)
    : notices(options.log),
      playback(backend, options.playback, preferences, notices),
      capture(options.capture, document.scene(), camera, playback, preferences, notices) {
  open(opening, options.playback.versus);
}

void Sandbox::update(double aspect, Size output_size) {
  opener.update();
  playback.take_news();
  if (news().scene) {
    if (news().scene->ids != scene().ids) key_recorder.forget();
    document.follow(*news().scene);
    selection.forget_the_gone();
    follow_probes();
  }
  for (const Sample& sample : news().samples) playback.history.add(sample);
  if (frame() != nullptr) {
    document.fix_spacing(frame()->stage.spacing);
    document.show_time(time());
    key_recorder.watch(scene(), time());
  }
  director.update(scene(), aspect);
  for (const SetParameter& change : director.changes_for_region(scene())) act(change);
  capture.update(output_size);
  notices.drop_expired();
}

bool Sandbox::act(const Action& action) {
  return edit([&] { return Edit{action}; });
}

bool Sandbox::edit(const std::function<Edit()>& make) {
  const KeyRecorder before = key_recorder;
  const bool is_done = notices.attempt([&] {
    const ItemIds ids = scene().ids;
    const Edit made = key_recorder.begin(scene(), make(), time());
    const bool restarts = std::any_of(made.begin(), made.end(), [](const Change& one) {
      return std::holds_alternative<Rebuild>(one);
    });
    restarts ? change([&](Document& own) { return own.apply(made); })
             : submit_all(document.apply(made).actions);
    if (restarts || scene().ids != ids) key_recorder.forget();
    key_recorder.watch(scene(), time());
    if (document.can_undo()) later_.clear();
  });
  if (!is_done) key_recorder = before;
  return is_done;
}

void Sandbox::end_gesture() {
  notices.attempt([&] {
    if (const Edit keys = key_recorder.finish(scene()); !keys.empty())
      submit_all(document.apply(keys).actions);
  });
  document.end_gesture();
}

void Sandbox::undo() {
  end_gesture();
  notices.attempt([&] {
    document.can_undo() ? change([&](Document& own) { return own.undo(duration()); })
                        : swap_draft(earlier_, later_);
  });
}

void Sandbox::redo() {
  end_gesture();
  notices.attempt([&] {
    document.can_redo() ? change([&](Document& own) { return own.redo(duration()); })
                        : swap_draft(later_, earlier_);
  });
}

// On a copy, since the water may refuse to start.
void Sandbox::change(const std::function<Consequence(Document&)>& how) {
  Document changed = document;
  const auto [actions, restarts] = how(changed);
  if (restarts) start({changed.scene()}, playback.versus(), true, View::kept);
  document = std::move(changed);
  selection.forget_the_gone();
  submit_all(actions);
}

void Sandbox::submit_all(const std::vector<Action>& actions) {
  for (const Action& action : actions) {
    playback.thread.submit(action);
    is_as_started_ =
        is_as_started_ && (is_gesture(action) || std::holds_alternative<SetCameraKeys>(action));
  }
  mark_edits();
  follow_probes();
}

// A file of measurements that cannot be read costs only its curve.
void Sandbox::follow_probes() {
  notices.attempt([&] { playback.history.probes.follow(scene()); });
}

void Sandbox::start(const Opening& opening, const std::vector<std::string>& versus,
                    bool has_new_edits, View view) {
  playback.start(opening.scene, opening.take, versus, has_new_edits);
  director.restart(view == View::placed);
  key_recorder.forget();
  is_as_started_ = !opening.take;
}

// So that the next start can offer them.
void Sandbox::mark_edits() {
  const Path take = document.is_saved() ? Path() : playback.take_file();
  if (take == edits_in_) return;
  playback.shelf.mark_unsaved(take);
  playback.shelf.mark_saved(std::exchange(edits_in_, take));
}

// Those that it forgets are still in their takes.
void Sandbox::leave_draft() {
  constexpr std::size_t kMostDrafts = 50;
  earlier_.push_back({document});
  if (earlier_.size() > kMostDrafts) earlier_.erase(earlier_.begin());
}

void Sandbox::swap_draft(std::vector<SetAside>& from, std::vector<SetAside>& to) {
  if (from.empty()) return;
  const Document& next = from.back().document;
  const bool is_same_scene = next.scene().source == scene().source;
  start({next.scene()}, is_same_scene ? playback.versus() : std::vector<std::string>(),
        !next.is_saved(), is_same_scene ? View::kept : View::placed);
  to.push_back({std::exchange(document, next), std::exchange(edits_in_, from.back().edits_in)});
  from.pop_back();
  selection.clear();
  mark_edits();
  follow_probes();
}

void Sandbox::open(const Opening& opening, const std::vector<std::string>& versus, View view) {
  start(opening, versus, !opening.is_saved, view);
  if (!document.is_saved()) {
    leave_draft();
    earlier_.back().edits_in = edits_in_;
    notices.tell("Ctrl Z brings back your unsaved edits to " +
                 Path(scene().source).filename().string());
  }
  later_.clear();
  edits_in_.clear();
  document.replace(opening.scene, opening.is_saved);
  selection.clear();
  mark_edits();
  follow_probes();
}

bool Sandbox::save(const Path& path) {
  return notices.attempt([&] {
    end_gesture();
    document.save(path, director.settings(scene()));
    mark_edits();
    ++saves_;
    notices.tell("Saved " + path.string());
  });
}

void Sandbox::reset() {
  end_gesture();
  notices.attempt([&] { start({scene()}, playback.versus(), false, View::kept); });
}

bool Sandbox::restart_with(const Rebuild& change) {
  return edit([&] { return Edit{change}; });
}

void Sandbox::set_versus(const std::vector<std::string>& assignments) {
  notices.attempt([&] {
    Take::of(scene()).scene(assignments);  // a bad value changes nothing
    start({scene()}, assignments, false, View::placed);
  });
}

void Sandbox::return_to(std::size_t branch) {
  playback.set_paused(true);
  document.forget_history();
  playback.thread.return_to(branch);
}

void Sandbox::go_to(double time) {
  playback.set_paused(true);
  if (!is_as_started_) reset();
  playback.thread.run_to(time);
}

void Sandbox::seek(double time) {
  end_gesture();
  playback.set_paused(true);
  document.forget_history();
  playback.thread.seek(time);
}

}  // namespace spindrift
