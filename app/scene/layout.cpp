#include "scene/layout.hpp"

#include <algorithm>

#include "scene/flume.hpp"
#include "scene/saved_water.hpp"
#include "scene/shaded_mesh.hpp"
#include "source/flume.hpp"

namespace spindrift {

glm::dquat orientation_from(const glm::dvec3& degrees) {
  return {glm::radians(degrees)};
}

glm::dvec3 degrees_from(const glm::dquat& orientation) {
  return glm::degrees(glm::eulerAngles(orientation));
}

// Every turn has two sets of angles, and any of them may go round again.
glm::dvec3 degrees_near(const glm::dquat& orientation, const glm::dvec3& near) {
  const auto wound = [&](const glm::dvec3& angles) {
    return angles + 360.0 * glm::round((near - angles) / 360.0);
  };
  const glm::dvec3 one = wound(degrees_from(orientation));
  const glm::dvec3 other = wound({one.x + 180, 180 - one.y, one.z + 180});
  return glm::distance(one, near) <= glm::distance(other, near) ? one : other;
}

Pose pose_of(const Obstacle& obstacle, const glm::dvec3& origin) {
  glm::dvec3 half(obstacle.radius, obstacle.length / 2, obstacle.radius);
  if (obstacle.shape == Shape::sphere) half.y = obstacle.radius;
  if (obstacle.shape == Shape::box || obstacle.shape == Shape::terrain) half = obstacle.size / 2.0;
  const Pose pose{obstacle.position - origin, orientation_from(obstacle.rotation), half};
  if (!obstacle.mesh) return pose;
  return {pose.to_world(obstacle.scale * obstacle.mesh->centre()), pose.orientation,
          obstacle.scale * obstacle.mesh->half()};
}

void put_centre(Obstacle& obstacle, const glm::dvec3& centre) {
  obstacle.position = glm::dvec3(0);
  obstacle.position = centre - centre_of(obstacle);
}

Pose tank_of(const Scene& scene, const glm::dvec3& origin) {
  const Container& container = scene.container.value();
  const Extent box{container.min,
                   glm::mix(container.max, container.min + period_of(scene), container.periodic)};
  return {box.centre() - origin,
          orientation_from(container.tilt) * orientation_from(container.rotation),
          box.size() / 2.0};
}

Extent extent_of(Shape shape, const Pose& pose) {
  glm::dvec3 half = pose.half;
  if (shape == Shape::capsule) half.y += half.x;
  const glm::dmat3 axes = glm::mat3_cast(pose.orientation);
  const glm::dvec3 reach =
      half.x * glm::abs(axes[0]) + half.y * glm::abs(axes[1]) + half.z * glm::abs(axes[2]);
  return {pose.centre - reach, pose.centre + reach};
}

Lattice lattice_of(const Scene& scene, const Block& block) {
  constexpr double kRounding = 1e-4;  // of a spacing, so that 0.3 / 0.1 counts as 3
  Extent box{block.min, block.max};
  if (scene.container) {
    const Extent tank = extent_of(Shape::container, tank_of(scene, glm::dvec3(0)));
    // Water that reached the seam must still do so.
    box.high = glm::mix(
        box.high, tank.high,
        scene.container->periodic && glm::greaterThanEqual(box.high, scene.container->max));
    box = {glm::max(box.low, tank.low), glm::min(box.high, tank.high)};
  }
  glm::dvec3 size = box.size() / scene.spacing;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(size[axis] - std::round(size[axis])) < kRounding)
      size[axis] = std::round(size[axis]);
    if (size[axis] < 1) size[axis] = 0;
  }
  return {box.low, size, scene.spacing};
}

double particles_in(const Scene& scene) {
  double count = 0;
  for (const Block& block : scene.blocks) {
    count += block.particles ? std::round(block.particles->volume() / cube(scene.spacing))
                             : lattice_of(scene, block).total();
  }
  const glm::dvec3 room = water_extent(scene).size() / scene.spacing;
  return scene.blocks.empty() && !scene.flume.inlets.empty() ? std::round(room.x * room.y * room.z)
                                                             : count;
}

Extent water_extent(const Scene& scene) {
  Extent all;
  for (const Block& block : scene.blocks) {
    all.include(lattice_of(scene, block).extent());
  }
  for (const Emitter& emitter : scene.emitters) {
    const Nozzle& nozzle = emitter.nozzle;
    if (scene.blocks.empty())
      all.include({nozzle.position - nozzle.radius, nozzle.position + nozzle.radius});
  }
  if (scene.blocks.empty() && !scene.flume.inlets.empty() && scene.container) {
    Extent channel = extent_of(Shape::container, tank_of(scene, glm::dvec3(0)));
    channel.high.y = channel.low.y + inflow_depth(scene);
    all.include(channel);
  }
  return all;
}

double inflow_depth(const Scene& scene) {
  const FlumeSettings flume = flume_of(scene);
  double deepest = 0;
  for (const Inflow& inlet : flume.inlets)
    deepest = std::max(deepest, opening_of(inlet, flume, tank_of(scene, glm::dvec3(0))));
  return deepest;
}

glm::dvec3 origin_of(const Scene& scene) {
  const glm::dvec3 middle = water_extent(scene).centre();
  return scene.container ? glm::mix(middle, scene.container->min, scene.container->periodic)
                         : middle;
}

std::optional<std::size_t> find_vessel(const Scene& scene, const std::string& name) {
  for (std::size_t k = 0; k < scene.obstacles.size() && !name.empty(); ++k) {
    if (scene.obstacles[k].name == name && scene.obstacles[k].shape == Shape::mesh) return k;
  }
  return {};
}

}  // namespace spindrift
