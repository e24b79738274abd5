// The scene as the user has made it, with its undo history. A running simulation follows it by
// being given the same actions.
#pragma once

#include "session/command.hpp"

namespace spindrift {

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
  // Once `auto_spacing` has found one.
  void fix_spacing(double spacing);
  // With the camera where it now stands. Throws if the file cannot be written.
  void save(const Path& path, const CameraSettings& camera);

  // Throws InputError, and then changes nothing.
  void apply(const Action& action);
  // All that has been applied since the last call is undone as one step.
  void end_gesture() { is_gesture_open_ = false; }
  // Each changes the scene by further actions, which take `seconds`, and returns those. The water
  // flows on.
  std::vector<Action> undo(Duration seconds = {}) { return take_step(undos_, redos_, seconds); }
  std::vector<Action> redo(Duration seconds = {}) { return take_step(redos_, undos_, seconds); }
  bool can_undo() const { return !undos_.empty(); }
  bool can_redo() const { return !redos_.empty(); }
  void forget_history();

 private:
  using Step = std::vector<Action>;  // in the order in which to apply them

  std::vector<Action> take_step(std::vector<Step>& from, std::vector<Step>& to, Duration seconds);

  Scene scene_;
  bool is_saved_ = true;
  std::vector<Step> undos_, redos_;
  bool is_gesture_open_ = false;
};

// One thing in a document, or none. It stays with that thing as others come and go.
class Selection {
 public:
  explicit Selection(const Document& document) : document_(document) {}

  void select(SceneItem item) { id_ = document_.scene().ids.of(item); }
  void clear() { id_.reset(); }

  std::optional<SceneItem> item() const {
    return id_ ? document_.scene().ids.find(*id_) : std::nullopt;
  }
  // Its place, if it is in that list.
  std::optional<std::size_t> in(ItemList list) const;
  // If it is an emitter, a drain or a field.
  std::optional<SceneItem> source() const;

 private:
  const Document& document_;
  std::optional<ItemId> id_;
};

}  // namespace spindrift
