// Turns a scene's description into the geometry that is simulated.
#pragma once

#include <limits>

#include "scene/scene.hpp"
#include "solid/solid.hpp"

namespace spindrift {

// An axis-aligned box in double precision. The default one is empty.
struct Extent {
  glm::dvec3 low{std::numeric_limits<double>::infinity()};
  glm::dvec3 high{-std::numeric_limits<double>::infinity()};

  void include(const Extent& other) {
    low = glm::min(low, other.low);
    high = glm::max(high, other.high);
  }
  glm::dvec3 centre() const { return (low + high) / 2.0; }
  glm::dvec3 size() const { return high - low; }
};

// Degrees about x, then y, then z.
glm::dquat orientation_from(const glm::dvec3& degrees);
glm::dvec3 degrees_from(const glm::dquat& orientation);
// Of all the angles that give it, the nearest to those.
glm::dvec3 degrees_near(const glm::dquat& orientation, const glm::dvec3& near);

Pose pose_of(const Obstacle& obstacle, const glm::dvec3& origin);
// Of the scene's container, which along an axis that repeats is as long as period_of() says.
Pose tank_of(const Scene& scene, const glm::dvec3& origin);
// In the world. A mesh's `position` is its file's origin, which may be far from there.
inline glm::dvec3 centre_of(const Obstacle& obstacle) {
  return pose_of(obstacle, glm::dvec3(0)).centre;
}
void put_centre(Obstacle& obstacle, const glm::dvec3& centre);
Extent extent_of(Shape shape, const Pose& pose);

// The box that a block's particles are laid out in, less what is beyond the container's extent.
struct Lattice {
  glm::dvec3 low;   // m
  glm::dvec3 size;  // in spacings; 0 along an axis that has no room for a particle
  double spacing;   // m

  Extent extent() const { return {low, low + spacing * size}; }
  bool is_whole() const { return size == glm::round(size); }
  // It may be too large for an integer.
  double total() const { return std::round(size.x * size.y * size.z); }
};
Lattice lattice_of(const Scene& scene, const Block& block);

// The places in all its blocks, or with none, in what its inlets will fill.
double particles_in(const Scene& scene);

// Of the water at the start, or if there is none, of the emitters and what the inlets will fill.
Extent water_extent(const Scene& scene);

// m: the greatest of its inlets' openings.
double inflow_depth(const Scene& scene);

// The point that the simulation measures positions from: the middle of the water, or along an axis
// that repeats, the container's low side.
glm::dvec3 origin_of(const Scene& scene);

// The number of the first obstacle that has this name and is a mesh. An empty name is no one's.
std::optional<std::size_t> find_vessel(const Scene& scene, const std::string& name);

}  // namespace spindrift
