// The rules that hold between a scene's values. Each value's own rule is in the parameter table.
#pragma once

#include "scene/scene.hpp"

namespace spindrift {

constexpr std::size_t kMostObstacles = 256;
constexpr std::size_t kMostBlocks = 1024;

// Throws SceneError.
void validate(const Scene& scene);

// The most particles that fit in this much memory.
std::size_t particle_limit(std::size_t free_bytes);

// Throws InputError, before anything is allocated, if the scene has more.
void check_fits(const Scene& scene, std::size_t free_bytes);

}  // namespace spindrift
