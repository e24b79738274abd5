#include "session/stance.hpp"

#include "scene/items.hpp"
#include "scene/region.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {
namespace {

using Sizes = Stance::Sizes;

Stance of_box(const Extent& box) {
  return {{.centre = box.centre(), .half = box.size() / 2.0}, false, Sizes::free};
}

template <class Source>
Stance of_source(const Source& source) {
  Stance placed{{.centre = source.position, .half = glm::dvec3(source.radius)}, false, Sizes::even};
  if constexpr (requires { source.direction; }) {
    placed.pose.orientation = aimed_along(source.direction);
    placed.turns = true;
  }
  return placed;
}

Stance of_obstacle(const Obstacle& obstacle) {
  Stance placed{pose_of(obstacle, glm::dvec3(0)), true, Sizes::free};
  if (obstacle.shape == Shape::plane) placed.sizes = Sizes::none;
  if (obstacle.shape == Shape::sphere || obstacle.shape == Shape::mesh) placed.sizes = Sizes::even;
  if (obstacle.shape == Shape::capsule || obstacle.shape == Shape::cylinder)
    placed.sizes = Sizes::round;
  return placed;
}

// From -180 to 180, and free of rounding's dust.
glm::dvec3 tidy_degrees(const glm::dquat& orientation, const glm::dvec3& near) {
  const glm::dvec3 angles = degrees_near(orientation, near);
  return glm::round(1e9 * (angles - 360.0 * glm::round(angles / 360.0))) / 1e9 + 0.0;
}

Obstacle placed_at(Obstacle obstacle, const Pose& pose) {
  const Pose was = pose_of(obstacle, glm::dvec3(0));
  if (pose.orientation != was.orientation)
    obstacle.rotation = tidy_degrees(pose.orientation, obstacle.rotation);
  if (pose.half != was.half && obstacle.mesh) {
    obstacle.scale *= glm::length(pose.half) / glm::length(was.half);
  } else if (pose.half != was.half) {
    obstacle.size = 2.0 * pose.half;
    obstacle.radius = pose.half.x;
    obstacle.length = 2 * pose.half.y;
  }
  put_centre(obstacle, pose.centre);
  return obstacle;
}

// A turn is a tilt, which the water can follow.
Edit placing_tank(const Scene& scene, const Pose& was, const Pose& pose) {
  const Container& tank = scene.container.value();
  if (pose.centre == was.centre && pose.half == was.half) {
    return {SetParameter{
        "container.tilt",
        tidy_degrees(pose.orientation * glm::conjugate(orientation_from(tank.rotation)),
                     tank.tilt)}};
  }
  return {[pose](Scene& own) {
    own.container.value().min = pose.centre - pose.half;
    own.container.value().max = pose.centre + pose.half;
  }};
}

}  // namespace

Pose Stance::stretched(int axis, double factor) const {
  Pose changed = pose;
  for (int k = 0; k < 3 && sizes != Sizes::none; ++k) {
    if (k == axis || sizes == Sizes::even || (sizes == Sizes::round && k != 1 && axis != 1))
      changed.half[k] *= factor;
  }
  return changed;
}

std::optional<Stance> stance_of(const Scene& scene, SceneItem item) {
  const auto [list, index] = item;
  if (list == ItemList::emitters) return of_source(scene.emitters.at(index).nozzle);
  if (list == ItemList::drains) return of_source(scene.drains.at(index));
  if (list == ItemList::fields) return of_source(scene.fields.at(index));
  if (list == ItemList::lamps) return of_source(scene.lamps.at(index));
  if (list == ItemList::obstacles) return of_obstacle(scene.obstacles.at(index));
  if (list == ItemList::blocks)
    return of_box({scene.blocks.at(index).min, scene.blocks[index].max});
  if (list == ItemList::tank) return Stance{tank_of(scene, glm::dvec3(0)), true, Sizes::free};
  if (list == ItemList::probes && scene.probes.at(index).has_place())
    return Stance{{scene.probes[index].at}};
  if (list != ItemList::region_boxes) return std::nullopt;
  const std::vector<Extent> boxes = region_boxes(scene, stage_of(scene));
  return index < boxes.size() ? std::optional(of_box(boxes[index])) : std::nullopt;
}

Edit placing(const Scene& scene, SceneItem item, const Pose& pose, Duration seconds) {
  const auto [list, index] = item;
  const std::optional<Stance> was = stance_of(scene, item);
  const Extent box{pose.centre - pose.half, pose.centre + pose.half};
  const std::string owner = path_of(item);
  if (list == ItemList::region_boxes) return {PlaceRegionBox{index, {box.low, box.high}}};
  if (!was) return {};
  if (list == ItemList::obstacles)
    return {ChangeObstacle{index, placed_at(scene.obstacles[index], pose), seconds}};
  if (list == ItemList::probes) return {SetParameter{owner + ".at", pose.centre}};
  if (list == ItemList::tank) return placing_tank(scene, was->pose, pose);
  if (list == ItemList::blocks) {
    return {[item, box](Scene& own) {
      own.blocks.at(item.index).min = box.low;
      own.blocks.at(item.index).max = box.high;
    }};
  }
  Edit edit;
  if (pose.centre != was->pose.centre)
    edit.emplace_back(SetParameter{owner + ".position", pose.centre});
  if (was->turns && pose.orientation != was->pose.orientation)
    edit.emplace_back(
        SetParameter{owner + ".direction",
                     glm::round(1e12 * (pose.orientation * glm::dvec3(0, 1, 0))) / 1e12 + 0.0});
  if (pose.half != was->pose.half) edit.emplace_back(SetParameter{owner + ".radius", pose.half.x});
  return edit;
}

glm::dvec3 room_beside(const Scene& scene, SceneItem item) {
  const std::optional<Stance> placed = stance_of(scene, item);
  if (!placed) return glm::dvec3(0);
  const glm::dvec3 steps = extent_of(Shape::box, placed->pose).size() + 2 * scene.spacing;
  for (const glm::dvec3 way : {glm::dvec3(1, 0, 0), glm::dvec3(-1, 0, 0), glm::dvec3(0, 0, 1),
                               glm::dvec3(0, 0, -1), glm::dvec3(0, 1, 0)}) {
    Pose moved = placed->pose;
    moved.centre += way * steps;
    if (!scene.container ||
        glm::distance(kept_inside(tank_of(scene, glm::dvec3(0)), moved, placed->pose.centre),
                      moved.centre) < scene.spacing)
      return way * steps;
  }
  return {2 * scene.spacing, 0, 0};
}

glm::dvec3 kept_inside(const Pose& tank, const Pose& box, const glm::dvec3& before) {
  const Pose local{tank.to_local(box.centre), glm::conjugate(tank.orientation) * box.orientation,
                   box.half};
  const glm::dvec3 room = glm::max(tank.half - extent_of(Shape::box, local).size() / 2.0, 0.0);
  const glm::dvec3 kept = glm::clamp(local.centre, glm::min(-room, tank.to_local(before)),
                                     glm::max(room, tank.to_local(before)));
  return box.centre + tank.orientation * (kept - local.centre);
}

}  // namespace spindrift
