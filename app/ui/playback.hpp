// The window's side of the running simulation: starting it, pausing it, and its latest news.
#pragma once

#include "session/simulation_thread.hpp"
#include "ui/history.hpp"
#include "ui/notices.hpp"
#include "ui/preferences.hpp"
#include "ui/take_shelf.hpp"

namespace spindrift {

struct PlaybackOptions {
  bool paused = false;
  Path take{};  // for the first scene, in place of the shelf
  bool checkpoints = false;
  std::vector<std::string> versus{};  // KEY=VALUE, of a second simulation beside the first
};

class Playback {
 public:
  Playback(Backend& backend, PlaybackOptions options, const Preferences& preferences,
           Notices& notices);

  // Throws InputError for a scene that is not valid or does not fit, and then changes nothing.
  // Unless the scene `has_new_edits`, its take is kept only once there is a gesture.
  void start(const Scene& scene, const std::optional<Take>& take,
             const std::vector<std::string>& versus, bool has_new_edits);
  // Once a frame.
  void take_news();

  bool paused() const { return paused_; }
  void set_paused(bool paused);
  void step_once();
  void want_mesh(bool is_wanted);
  void want_profile(bool is_wanted);

  const SimulationThread::News& news() const { return news_; }
  // The first side's. Null at first, and while a scene starts.
  const Frame* frame() const { return news_.shot ? &news_.shot->front() : nullptr; }
  const std::vector<std::string>& versus() const { return options_.versus; }
  const Path& take_file() const { return take_file_; }
  const Backend& backend() const { return backend_; }
  const std::string& backend_name() const { return backend_name_; }

  TakeShelf shelf{takes_folder()};  // before the thread, whose take must be closed first
  SimulationThread thread;
  History history;

 private:
  Backend& backend_;
  std::string backend_name_;
  PlaybackOptions options_;
  const Preferences& preferences_;
  Notices& notices_;
  SimulationThread::News news_;  // after the thread, so that its frames go first
  Path take_file_;
  int scenes_started_ = 0;
  bool paused_ = false;
  bool wants_mesh_ = false, wants_profile_ = false;
};

// "spindrift-" and the date and time, for a file's name.
std::string dated_name();

}  // namespace spindrift
