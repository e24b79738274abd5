#include "session/command.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scene/parameters.hpp"
#include "scene/validation.hpp"

namespace spindrift {
namespace {

template <class Item>
Item checked(Item item) {
  for (const Parameter& parameter : parameters_of(item)) parameter.set(parameter.get());
  return item;
}

template <class Item>
auto place_in(std::vector<Item>& list, const char* key, std::size_t index) {
  if (index >= list.size()) throw SceneError(key, fmt::format("has no number {}", index));
  return list.begin() + static_cast<std::ptrdiff_t>(index);
}

template <class Item>
void add_to(std::vector<Item>& list, const char* key, std::size_t most, const Item& item) {
  if (list.size() == most) throw SceneError(key, fmt::format("the limit is {}", most));
  list.push_back(checked(item));
}

}  // namespace

void edit(Scene& scene, const Action& action) {
  const Overloaded cases{
      [&](const SetParameter& set) {
        const Parameter parameter = find_parameter(scene, set.key);
        if (parameter.restarts || parameter.required)
          throw SceneError(set.key, "cannot change while the scene runs");
        parameter.set(set.value);
      },
      [&](const ChangeObstacle& change) {
        Obstacle& obstacle = *place_in(scene.obstacles, "obstacles", change.index);
        Obstacle changed = change.obstacle;
        changed.shape = obstacle.shape;
        obstacle = checked(changed);
      },
      [&](const AddObstacle& add) {
        add_to(scene.obstacles, "obstacles", kMostObstacles, add.obstacle);
      },
      [&](const RemoveObstacle& remove) {
        scene.obstacles.erase(place_in(scene.obstacles, "obstacles", remove.index));
      },
      [&](const PlaceRegionBox& place) {
        if (place.index > scene.more_boxes.size())
          return add_to(scene.more_boxes, "more_boxes", kMostBoxes, place.box);
        (place.index == 0 ? scene.region.box : scene.more_boxes[place.index - 1]) =
            checked(place.box);
      },
      [&](const RemoveRegionBox& remove) {
        const auto gone =
            place_in(scene.more_boxes, "more_boxes", std::max<std::size_t>(remove.index, 1) - 1);
        if (remove.index == 0) scene.region.box = *gone;
        scene.more_boxes.erase(gone);
      },
      [&](const AddProbe& add) {
        check_probe_name(scene.probes, add.probe.name);
        add_to(scene.probes, "probes", kMostProbes, add.probe);
      },
      [&](const RemoveProbe& remove) {
        scene.probes.erase(place_in(scene.probes, "probes", remove.index));
      },
      [](const MoveHand&) {}};
  std::visit(cases, action);
  // Or the scene could be saved, and not opened again.
  const auto is_surrounded = [&](const Obstacle& each) {
    return each.name == scene.region.obstacle;
  };
  if (std::none_of(scene.obstacles.begin(), scene.obstacles.end(), is_surrounded))
    scene.region.obstacle.clear();
}

}  // namespace spindrift
