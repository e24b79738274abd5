// Where a thing of any kind stands, and the edit that puts it somewhere else. All is in the world's
// frame.
#pragma once

#include "scene/layout.hpp"
#include "session/document.hpp"

namespace spindrift {

struct Stance {
  // Which of its sizes go together: it has none; all; those across its y; or no two.
  enum class Sizes { none, even, round, free };

  Pose pose;  // a source's y is its direction
  bool turns = false;
  Sizes sizes = Sizes::none;

  // Along one of its own axes, and those that go with that.
  Pose stretched(int axis, double factor) const;
};

// Before its own motion. None for what has no place, as a fluid has not.
std::optional<Stance> stance_of(const Scene& scene, SceneItem item);
Edit placing(const Scene& scene, SceneItem item, const Pose& pose, Duration seconds = {});

// m: from a thing to a place beside it that is in the tank, if there is one.
glm::dvec3 room_beside(const Scene& scene, SceneItem item);
// The nearest centre at which a box is in the tank, or no further out of it than it was `before`.
glm::dvec3 kept_inside(const Pose& tank, const Pose& box, const glm::dvec3& before);

}  // namespace spindrift
