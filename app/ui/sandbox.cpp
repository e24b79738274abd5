#include "ui/sandbox.hpp"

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
    document.follow(*news().scene);
    if (!selection.item()) selection.clear();  // after a rewind, its id may go to another thing
    follow_probes();
  }
  for (const Sample& sample : news().samples) playback.history.add(sample);
  if (frame() != nullptr) document.fix_spacing(frame()->stage.spacing);
  director.update(scene(), aspect);
  for (const SetParameter& change : director.changes_for_region(scene())) act(change);
  capture.update(output_size);
  notices.drop_expired();
}

bool Sandbox::act(const Action& action) {
  return notices.attempt([&] {
    document.apply(action);
    playback.thread.submit(action);
    mark_edits();
    if (document.can_undo()) later_.clear();
    playback.history.probes.follow(scene());
  });
}

void Sandbox::undo() {
  notices.attempt([&] {
    document.can_undo() ? submit_all(document.undo(duration())) : swap_draft(earlier_, later_);
  });
}

void Sandbox::redo() {
  notices.attempt([&] {
    document.can_redo() ? submit_all(document.redo(duration())) : swap_draft(later_, earlier_);
  });
}

void Sandbox::submit_all(const std::vector<Action>& actions) {
  for (const Action& action : actions) playback.thread.submit(action);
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

void Sandbox::swap_draft(std::vector<Draft>& from, std::vector<Draft>& to) {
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
    document.save(path, director.settings(scene()));
    mark_edits();
    ++saves_;
    notices.tell("Saved " + path.string());
  });
}

void Sandbox::reset() {
  notices.attempt([&] { start({scene()}, playback.versus(), false, View::kept); });
}

void Sandbox::restart_with(const std::function<void(Scene&)>& change) {
  notices.attempt([&] {
    Opening changed{scene()};
    change(changed.scene);
    start(changed, playback.versus(), true, View::kept);
    leave_draft();
    later_.clear();
    document.replace(std::move(changed.scene), false);
    mark_edits();
    follow_probes();
  });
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

void Sandbox::seek(double time) {
  playback.set_paused(true);
  document.forget_history();
  playback.thread.seek(time);
}

}  // namespace spindrift
