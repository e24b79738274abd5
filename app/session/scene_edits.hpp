// The edits that do one thing for a user, whatever kind of thing they do it to. Each is for the
// scene as it is given, and throws InputError if that does not allow it.
#pragma once

#include "session/document.hpp"

namespace spindrift {

// An edit of several parts, each of which must know what the ones before have done.
class Draft {
 public:
  explicit Draft(Scene scene) : scene_(std::move(scene)) { scene_.ids.cover(scene_.counts()); }

  void add(const Edit& more);
  const Scene& scene() const { return scene_; }
  const Edit& edit() const { return edit_; }

 private:
  Scene scene_;
  Edit edit_;
};

// Of any parameter in the table: under running water where that can be, and otherwise by a rebuild.
// Whatever calls a thing by its name follows a new one.
Edit setting(const Scene& scene, const std::string& key, const Value& value, Duration seconds = {});

bool can_be_duplicated(SceneItem item);
// The copies stand beside them, at the ends of their lists, with names and tracks of their own.
Edit duplicating(const Scene& scene, std::span<const SceneItem> items, Duration seconds = {});
// Ground takes a tank's place, and its sides' work goes with it.
Edit removing(const Scene& scene, std::span<const SceneItem> items);

// All that a scene's sides do.
SetFlume flume_action(const SideWorks& flume);

}  // namespace spindrift
