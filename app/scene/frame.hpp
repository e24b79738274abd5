// One moment of a running scene: all that is needed to draw it. A published frame never changes.
// Positions are measured from `stage.origin`.
#pragma once

#include <memory>

#include "particles/particle_kernels.hpp"
#include "scene/layout.hpp"
#include "topology/notable_pair.hpp"

namespace spindrift {

// What is fixed when a scene starts.
struct Stage {
  glm::dvec3 origin{0};      // in the world
  Extent extent;             // where the action is expected
  double spacing = 0;        // m
  double typical_speed = 1;  // m/s, for legends: of a fall from the top of the water
};

Stage stage_of(const Scene& scene);

struct FrameObstacle {
  Shape shape;
  Pose pose;
  glm::dvec3 colour;  // sRGB
};

struct Frame {
  double time = 0;  // s
  Stage stage;
  double rest_density = 1000;  // kg/m^3
  std::optional<Pose> container;
  std::vector<FrameObstacle> obstacles;
  std::vector<Extent> region_boxes;  // of two-scale
  Extent water;
  double greatest_speed = 0;  // m/s

  std::span<const FrameParticle> particles;
  bool particles_on_gpu = false;        // if so, they are CUDA's to read
  std::shared_ptr<const void> storage;  // owns them
  std::vector<NotablePair> pairs;       // if the scene shows them
};

}  // namespace spindrift
