#include "ui/subjects.hpp"

#include "scene/items.hpp"
#include "session/key_lanes.hpp"
#include "session/scene_edits.hpp"
#include "ui/wire.hpp"

namespace spindrift {
namespace {

Pose at_keyframe(const Pose& own, const Keyframe& key) {
  return {own.centre + key.move, orientation_from(key.turn) * own.orientation, own.half};
}

Pose on_stage(Pose pose, const Frame& frame) {
  pose.centre -= frame.stage.origin;
  return pose;
}

// Just after an edit, the frame's lists are not yet the scene's.
Pose as_seen(const Sandbox& sandbox, SceneItem item, const Pose& own) {
  const Frame& frame = *sandbox.frame();
  const Scene& scene = sandbox.scene();
  Pose seen = on_stage(own, frame);
  if (item.list == ItemList::probes) seen.centre = frame.ride_of(item.index).to_world(seen.centre);
  if (item.list == ItemList::tank && frame.container &&
      !scene.container.value().choreography.is_still())
    seen = {frame.container->centre, frame.container->orientation, own.half};
  if (item.list != ItemList::obstacles || frame.obstacles.size() != scene.obstacles.size())
    return seen;
  const Obstacle& obstacle = scene.obstacles[item.index];
  if (obstacle.shape == Shape::plane) return {seen.centre, seen.orientation, glm::dvec3(0)};
  seen = frame.obstacles[item.index].pose;
  return {seen.centre, seen.orientation, own.half};
}

Edit posing_keyframe(Scene scene, SceneItem item, std::size_t keyframe, const Pose& pose) {
  const Pose own = stance_of(scene, item).value().pose;
  Keyframe& key = choreography_in(scene, path_of(item))->keyframes.at(keyframe);
  key.move = pose.centre - own.centre;
  key.turn =
      glm::round(1e9 * degrees_near(pose.orientation * glm::conjugate(own.orientation), key.turn)) /
          1e9 +
      0.0;
  return keys_as_in(scene, path_of(item));
}

void draw_course(const Sandbox& sandbox, const glm::dvec2& picture, const Pose& own,
                 const Choreography& plan) {
  constexpr int kPieces = 200;
  constexpr ImU32 kFaint = (theme::kFresh & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 90);
  ImDrawList& pen = *ImGui::GetBackgroundDrawList();
  for (int k = 0; k <= kPieces; ++k) {
    const glm::dvec3 point =
        own.centre + plan.offset_at(plan.keyframes.back().time * k / kPieces, 0).centre;
    if (sandbox.can_see(point)) pen.PathLineTo(on_screen(sandbox, picture, point));
  }
  pen.PathStroke(theme::kFresh, 0, em(0.08F));
  for (const Keyframe& key : plan.keyframes) {
    const Pose pose = at_keyframe(own, key);
    if (key.eases) draw_wire_box(sandbox, picture, pose, kFaint, em(0.06F));
    if (sandbox.can_see(pose.centre))
      pen.AddNgonFilled(on_screen(sandbox, picture, pose.centre), em(0.25F), theme::kFresh, 4);
  }
}

}  // namespace

std::vector<Subject> subjects_of(const Sandbox& sandbox) {
  const Scene& scene = sandbox.scene();
  const Frame& frame = *sandbox.frame();
  const std::optional<ChosenKey> key = sandbox.selection.key();
  std::vector<Subject> all;
  for (const SceneItem item : sandbox.selection.items()) {
    const std::optional<Stance> stance = stance_of(scene, item);
    if (!stance) continue;
    Subject& subject =
        all.emplace_back(Subject{item, *stance, as_seen(sandbox, item, stance->pose)});
    if (const Choreography* const plan = key ? choreography_in(scene, key->lane) : nullptr) {
      subject.keyframe = key.value().index;
      subject.stance = {at_keyframe(stance->pose, plan->keyframes.at(key.value().index)), true};
      subject.seen = on_stage(subject.stance.pose, frame);
    } else if (item.list == ItemList::obstacles && scene.obstacles[item.index].density > 0) {
      subject.stance.pose = subject.seen;  // a scene has a free body where it started
      subject.stance.pose.centre += frame.stage.origin;
    }
  }
  return all;
}

Edit posing(const Sandbox& sandbox, std::span<const Subject> subjects,
            std::span<const Pose> poses) {
  Draft draft(sandbox.scene());
  for (std::size_t k = 0; k < subjects.size(); ++k) {
    const auto& [item, stance, seen, keyframe] = subjects[k];
    draft.add(keyframe ? posing_keyframe(draft.scene(), item, *keyframe, poses[k])
                       : placing(draft.scene(), item, poses[k], sandbox.duration()));
  }
  return draft.edit();
}

void outline_subjects(const Sandbox& sandbox, const glm::dvec2& picture) {
  constexpr ImU32 kOutline = (theme::kSecond & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 150);
  const Scene& scene = sandbox.scene();
  for (const Subject& subject : subjects_of(sandbox)) {
    const Choreography* const plan = choreography_in(scene, path_of(subject.item));
    if (plan != nullptr && !plan->keyframes.empty())
      draw_course(sandbox, picture,
                  on_stage(stance_of(scene, subject.item).value().pose, *sandbox.frame()), *plan);
    if (subject.item.is_solid() || subject.item.list == ItemList::blocks)
      draw_wire_box(sandbox, picture, subject.seen, kOutline, em(subject.keyframe ? 0.12F : 0.07F));
  }
}

void frame_subjects(Sandbox& sandbox) {
  if (sandbox.frame() == nullptr) return;
  const std::vector<Subject> subjects = subjects_of(sandbox);
  if (subjects.empty()) return sandbox.director.frame_all();
  Extent all;
  for (const Subject& subject : subjects) all.include(extent_of(Shape::box, subject.seen));
  const glm::dvec3 margin = glm::max(0.3 * all.size(), 4 * sandbox.scene().spacing);
  sandbox.director.frame({all.low - margin, all.high + margin});
}

}  // namespace spindrift
