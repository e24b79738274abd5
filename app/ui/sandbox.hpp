// What the window shows and does, apart from how it is asked: panels, keys and the mouse all work
// through this. It holds the parts, and does what needs several of them.
#pragma once

#include "session/key_recorder.hpp"
#include "session/selection.hpp"
#include "ui/camera_director.hpp"
#include "ui/capture.hpp"
#include "ui/opener.hpp"

namespace spindrift {

struct SandboxOptions {
  PlaybackOptions playback;
  CaptureOptions capture;
  std::function<void(std::string_view)> log;
};

class Sandbox {
 public:
  enum class View { placed, kept };  // whether a new scene takes the camera to where it has it

  Sandbox(const Opening& opening, Backend& backend, const SandboxOptions& options,
          const Preferences& preferences);

  // Once a frame. `aspect` is the picture's, and `output_size` is for videos and screenshots.
  void update(double aspect, Size output_size);

  // Edits the document, and has the simulation follow. Says whether that was allowed.
  bool act(const Action& action);
  // The same, for what `make` returns. That may throw InputError too.
  bool edit(const std::function<Edit()>& make);
  // All since the last call is one step of undo, and is recorded as keys if that is on.
  void end_gesture();
  // For a change to a solid. With time stopped, it cannot take any.
  Duration duration() const { return paused() ? Duration(0) : std::nullopt; }
  // With no edit left to undo, it goes back to the unsaved scene that was open before.
  void undo();
  void redo();

  // Throws InputError, and then changes nothing.
  void open(const Opening& opening, const std::vector<std::string>& versus,
            View view = View::placed);
  bool save(const Path& path);
  int saves() const { return saves_; }
  // Each starts the water again, if the scene is then valid.
  void reset();
  bool restart_with(const Rebuild& change);
  void set_versus(const std::vector<std::string>& assignments);
  // To a moment of the take, with the scene as it was then.
  void seek(double time);
  // To a moment of the scene as it is now, which starts again if it has been edited.
  void go_to(double time);
  void return_to(std::size_t branch);

  const Scene& scene() const { return document.scene(); }
  const Frame* frame() const { return playback.frame(); }
  const SimulationThread::News& news() const { return playback.news(); }
  // Whether a point, from the stage's origin, is in front of the camera.
  bool can_see(const glm::dvec3& point) const {
    return glm::dot(point - camera.eye(), camera.forward()) > scene().spacing;
  }
  double time() const { return frame() != nullptr ? frame()->time : 0; }  // s
  bool paused() const { return playback.paused(); }

  Notices notices;
  Document document;
  Selection selection{document};
  KeyRecorder key_recorder;
  Playback playback;
  Camera camera;
  CameraDirector director{camera, playback};
  Capture capture;
  Opener opener{*this};

 private:
  // A scene that is not open now.
  struct SetAside {
    Document document;
    Path edits_in{};
  };

  void start(const Opening& opening, const std::vector<std::string>& versus, bool has_new_edits,
             View view);
  void leave_draft();
  void swap_draft(std::vector<SetAside>& from, std::vector<SetAside>& to);
  void mark_edits();
  void change(const std::function<Consequence(Document&)>& how);
  void submit_all(const std::vector<Action>& actions);
  void follow_probes();

  int saves_ = 0;
  bool is_as_started_ = true;              // no edit has changed the water's course since
  Path edits_in_;                          // the take that holds the document's unsaved edits
  std::vector<SetAside> earlier_, later_;  // for undo and redo
};

}  // namespace spindrift
