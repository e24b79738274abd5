#include "scene/layout.hpp"

#include <algorithm>

namespace spindrift {
namespace {

// A new particle keeps half a spacing, less a rounding error, from solids and other water. Any
// nearer, it would read as compressed and be thrown off.
constexpr double kLeastGap = 0.49;  // spacings

// The cubes of water that a lattice's particles stand for.
Extent extent_of(const Lattice& lattice, double spacing) {
  const glm::dvec3 low = lattice.first - spacing / 2;
  return {low, low + spacing * lattice.count};
}

}  // namespace

glm::dquat orientation_from(const glm::dvec3& degrees) {
  return {glm::radians(degrees)};
}

glm::dvec3 degrees_from(const glm::dquat& orientation) {
  return glm::degrees(glm::eulerAngles(orientation));
}

Pose pose_of(const Obstacle& obstacle, const glm::dvec3& origin) {
  glm::dvec3 half(obstacle.radius, obstacle.length / 2, obstacle.radius);
  if (obstacle.shape == Shape::sphere) half.y = obstacle.radius;
  if (obstacle.shape == Shape::box) half = obstacle.size / 2.0;
  return {obstacle.position - origin, orientation_from(obstacle.rotation), half};
}

Pose pose_of(const Container& container, const glm::dvec3& origin) {
  const Extent box{container.min, container.max};
  return {box.centre() - origin, orientation_from(container.rotation), box.size() / 2.0};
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
  glm::dvec3 begin(0);
  glm::dvec3 high = block.max;
  if (scene.container) {
    const Extent tank = extent_of(Shape::container, pose_of(*scene.container, glm::dvec3(0)));
    begin = glm::max(begin, glm::ceil((tank.low - block.min) / scene.spacing - kRounding));
    high = glm::min(high, tank.high);
  }
  const glm::dvec3 end = glm::floor((high - block.min) / scene.spacing + kRounding);
  return {block.min + (begin + 0.5) * scene.spacing, glm::max(end - begin, 0.0)};
}

double particles_in(const Scene& scene) {
  double count = 0;
  for (const Block& block : scene.blocks) count += lattice_of(scene, block).total();
  return count;
}

Extent water_extent(const Scene& scene) {
  Extent all;
  for (const Block& block : scene.blocks) {
    all.include(extent_of(lattice_of(scene, block), scene.spacing));
  }
  return all;
}

std::vector<NewParticle> fill_blocks(const Scene& scene, std::span<const SolidView> solids) {
  const glm::dvec3 origin = origin_of(scene);
  const double spacing = scene.spacing;
  std::vector<NewParticle> particles;
  std::vector<Extent> filled;

  const auto is_free = [&](const glm::dvec3& place) {
    const auto leaves_room = [&](const SolidView& solid) {
      return solid.is_clear_by(static_cast<float>(kLeastGap * spacing), to_vec3f(place - origin));
    };
    const auto overlaps = [&](const Extent& water) {
      const glm::dvec3 gap = glm::max(water.low - place, place - water.high);
      return std::max({gap.x, gap.y, gap.z}) < kLeastGap * spacing;
    };
    return std::all_of(solids.begin(), solids.end(), leaves_room) &&
           std::none_of(filled.begin(), filled.end(), overlaps);
  };

  for (const Block& block : scene.blocks) {
    const Lattice lattice = lattice_of(scene, block);
    const glm::ivec3 count(lattice.count);
    for (int x = 0; x < count.x; ++x) {
      for (int y = 0; y < count.y; ++y) {
        for (int z = 0; z < count.z; ++z) {
          const glm::dvec3 place = lattice.first + spacing * glm::dvec3(x, y, z);
          if (is_free(place))
            particles.push_back({to_vec3f(place - origin), to_vec3f(block.velocity)});
        }
      }
    }
    filled.push_back(extent_of(lattice, spacing));
  }
  return particles;
}

}  // namespace spindrift
