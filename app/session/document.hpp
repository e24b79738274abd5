// The scene as the user has made it, with its undo history. A running simulation follows it by
// being given the same actions, or by starting again.
#pragma once

#include "session/command.hpp"

namespace spindrift {

// A change that running water cannot follow, such as that of a block or of the spacing.
using Rebuild = std::function<void(Scene&)>;
using Change = std::variant<Action, Rebuild>;
// It is made whole, or not at all.
using Edit = std::vector<Change>;

// As edit() does an action. Throws InputError, and may then have done a part of it.
void rebuild(Scene& scene, const Rebuild& change);

// What a simulation must do to follow.
struct Consequence {
  std::vector<Action> actions{};
  bool restarts = false;  // and then there are none
};

class Document {
 public:
  const Scene& scene() const { return scene_; }
  // False from an edit until the next save.
  bool is_saved() const { return is_saved_; }

  // Replaces the scene, and forgets the history.
  void replace(Scene scene, bool is_saved);
  // Takes up the scene as a take that is playing has changed it. If things have come or gone, the
  // history is forgotten, since its steps would then apply to the wrong ones.
  void follow(const Scene& played);
  // Gives keyed parameters their values at that time, which is no edit.
  void show_time(double time);
  // Once `auto_spacing` has found one.
  void fix_spacing(double spacing);
  // With the camera where it now stands. Throws if the file cannot be written.
  void save(const Path& path, const CameraSettings& camera);

  // Both throw InputError, and then change nothing.
  void apply(const Action& action);
  Consequence apply(const Edit& edit);
  // All that has been applied since the last call is undone as one step.
  void end_gesture() { is_gesture_open_ = false; }
  // Any actions that they make take `seconds`.
  Consequence undo(Duration seconds = {}) { return take_step(undos_, redos_, seconds); }
  Consequence redo(Duration seconds = {}) { return take_step(redos_, undos_, seconds); }
  bool can_undo() const { return !undos_.empty(); }
  bool can_redo() const { return !redos_.empty(); }
  // Back to the last rebuild, whose step holds whatever the scene has since become.
  void forget_history();

 private:
  // It puts back the scene, if it has one, and then applies the actions in order.
  struct Step {
    std::shared_ptr<const Scene> scene{};
    std::vector<Action> actions{};
  };

  void remember(const Step& back);
  Consequence take_step(std::vector<Step>& from, std::vector<Step>& to, Duration seconds);

  Scene scene_;
  bool is_saved_ = true;
  std::vector<Step> undos_, redos_;
  bool is_gesture_open_ = false;
};

}  // namespace spindrift
