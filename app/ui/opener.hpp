// Brings files into the window: scenes, takes, models, panoramas and measurements.
#pragma once

#include <future>
#include <list>
#include "session/take.hpp"

namespace spindrift {

class Sandbox;

// A scene to start, or a take with its scene.
struct Opening {
  Scene scene;
  std::optional<Take> take{};
  bool is_saved = true;
};

// Each says whether it worked. One that takes long goes on in the background, and then says yes.
class Opener {
 public:
  explicit Opener(Sandbox& sandbox) : sandbox_(sandbox) {}

  // Once a frame, to finish what has been read.
  void update();
  bool is_loading() const { return !loading_.empty(); }

  bool open(const std::string& source, const std::vector<std::string>& assignments = {},
            const std::vector<std::string>& versus = {});
  // Opens the scene's file again, and leaves the camera where it is.
  void reload(const std::vector<std::string>& assignments);
  // It starts paused, to be built on.
  void start_new(const std::string& template_name);
  // Has the scene start from the water as it now is.
  void keep_water();
  void restore_crashed();
  // The scene as a take left it, with all its edits, and with new water.
  bool open_scene_of(const Path& take);
  bool import(const Path& model_or_picture);
  bool light_by(const Path& panorama);
  // Gives the selected probe a file of measurements. With none selected, every probe that has a
  // column in it.
  bool compare_with(const Path& path);

 private:
  // The work runs on a thread of its own, and returns what is then to be done on this one.
  using Continuation = std::function<void()>;
  bool in_background(std::function<Continuation()> work);

  Sandbox& sandbox_;
  std::list<std::future<Continuation>> loading_;
};

}  // namespace spindrift
