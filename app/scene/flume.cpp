#include "scene/flume.hpp"

#include <fmt/core.h>

#include "scene/layout.hpp"
#include "scene/matter.hpp"
#include "scene/parameter.hpp"

namespace spindrift {
namespace {

// Calls visit(path, item) for each of a list.
template <class Item, class Visit>
void for_each_in(const char* list, const std::vector<Item>& items, const Visit& visit) {
  for (std::size_t k = 0; k < items.size(); ++k) visit(fmt::format("{}[{}]", list, k), items[k]);
}

void check_periodic(const Container& tank) {
  if (!glm::any(tank.periodic) || (tank.rotation == glm::dvec3(0) && tank.tilt == glm::dvec3(0) &&
                                   tank.choreography.is_still()))
    return;
  throw SceneError("container.periodic",
                   "a tank that repeats can neither turn nor move; for a slope, tilt gravity");
}

}  // namespace

const std::vector<std::string>& side_names() {
  static const std::vector<std::string> names{"-x", "+x", "-y", "+y", "-z", "+z"};
  return names;
}

FlumeSettings flume_of(const Scene& scene) {
  const auto& [inlets, outlets, wave_makers, absorbers] = scene.flume;
  FlumeSettings all{{}, outlets, wave_makers, absorbers};
  for (const auto& [fluid, inflow, additive] : inlets)
    all.inlets.emplace_back(inflow).composition = composition_of(scene, fluid, additive);
  const auto deepen = [&](double& depth) {
    depth = depth > 0 ? std::max(depth, scene.spacing) : 0;
  };
  for (Inflow& inlet : all.inlets) deepen(inlet.depth);
  for (Outlet& outlet : all.outlets) deepen(outlet.depth);
  return all;
}

glm::dvec3 period_of(const Scene& scene) {
  if (!scene.container) return glm::dvec3(0);
  const double cell = 2 * scene.spacing;
  const glm::dvec3 cells = glm::round((scene.container->max - scene.container->min) / cell);
  return glm::mix(glm::dvec3(0), cell * glm::max(cells, 2.0), scene.container->periodic);
}

void check_flume(const Scene& scene) {
  if (scene.container) check_periodic(*scene.container);
  const auto claim = [&](BySide<std::string>& owners, const std::string& path, Side side,
                         bool must_be_upright) {
    const auto refuse = [&](const std::string& why) {
      throw SceneError(path + ".side", fmt::format("is \"{}\", but {}", name_of(side), why));
    };
    if (!scene.container) refuse("the scene has no container, whose side that would be");
    if (must_be_upright && axis_of(side) == 1) refuse("for this it must be an upright side");
    if (!owners[side].empty()) refuse(owners[side] + " has that side already");
    owners[side] = path;
    return frame_of(side, tank_of(scene, glm::dvec3(0)));
  };
  BySide<std::string> movers;
  for (const Side side : kSides) {
    if (period_of(scene)[axis_of(side)] > 0) movers[side] = "container.periodic";
  }
  const auto check_depth = [&](const std::string& path, double depth, const Pose& frame) {
    if (depth <= 2.0001 * frame.half.y) return;
    throw SceneError(path + ".depth",
                     fmt::format("is {}, but must be at most the tank's height, {:g} m", depth,
                                 2 * frame.half.y));
  };
  for_each_in("inlets", scene.flume.inlets, [&](const std::string& path, const Inlet& inlet) {
    const Inflow& own = inlet.inflow;
    const Pose frame = claim(movers, path, own.side, own.depth > 0);
    check_depth(path, own.depth, frame);
  });
  for_each_in("outlets", scene.flume.outlets, [&](const std::string& path, const Outlet& outlet) {
    const Pose frame = claim(movers, path, outlet.side, outlet.depth > 0);
    check_depth(path, outlet.depth, frame);
  });
  for_each_in("wave_makers", scene.flume.wave_makers,
              [&](const std::string& path, const WaveMaker& maker) {
                claim(movers, path, maker.side, true);
              });
  BySide<std::string> sponges;
  for_each_in(
      "absorbers", scene.flume.absorbers,
      [&](const std::string& path, const Absorber& one) { claim(sponges, path, one.side, true); });
}

}  // namespace spindrift
