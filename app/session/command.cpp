#include "session/command.hpp"

#include <fmt/core.h>

#include "scene/parameters.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

Obstacle checked(Obstacle obstacle) {
  for (const Parameter& parameter : parameters_of(obstacle)) parameter.set(parameter.get());
  return obstacle;
}

auto obstacle_at(Scene& scene, std::size_t index) {
  if (index >= scene.obstacles.size()) {
    throw SceneError("obstacles", fmt::format("has no number {}", index));
  }
  return scene.obstacles.begin() + static_cast<std::ptrdiff_t>(index);
}

}  // namespace

void edit(Scene& scene, const Action& action) {
  const Overloaded cases{[&](const SetParameter& set) {
                           const Parameter parameter = find_parameter(scene, set.key);
                           if (parameter.restarts || parameter.required)
                             throw SceneError(set.key, "cannot change while the scene runs");
                           parameter.set(set.value);
                         },
                         [&](const ChangeObstacle& change) {
                           Obstacle changed = change.obstacle;
                           changed.shape = obstacle_at(scene, change.index)->shape;
                           *obstacle_at(scene, change.index) = checked(changed);
                         },
                         [&](const AddObstacle& add) {
                           if (scene.obstacles.size() == kMostObstacles) {
                             throw SceneError("obstacles",
                                              fmt::format("the limit is {}", kMostObstacles));
                           }
                           scene.obstacles.push_back(checked(add.obstacle));
                         },
                         [&](const RemoveObstacle& remove) {
                           scene.obstacles.erase(obstacle_at(scene, remove.index));
                         },
                         [](const MoveHand&) {}};
  std::visit(cases, action);
}

}  // namespace spindrift
