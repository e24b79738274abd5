// What handles act on: the things that are chosen, or the pose that a chosen keyframe gives a
// solid.
#pragma once

#include "session/stance.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

struct Subject {
  SceneItem item;
  Stance stance;  // what an edit changes, in the world
  Pose seen;      // where its own motion has it now, from the stage's origin
  std::optional<std::size_t> keyframe{};
};

// All these need a frame. The last is the one that was chosen last.
std::vector<Subject> subjects_of(const Sandbox& sandbox);
// One pose for each, in the world.
Edit posing(const Sandbox& sandbox, std::span<const Subject> subjects, std::span<const Pose> poses);

// Their boxes, and for a solid with keyframes, its path and its box at each.
void outline_subjects(const Sandbox& sandbox, const glm::dvec2& picture);
// With nothing chosen, everything.
void frame_subjects(Sandbox& sandbox);

}  // namespace spindrift
