// The rules that hold between a scene's values. Each value's own rule is in the parameter table.
#pragma once

#include <span>

#include "scene/scene.hpp"

namespace spindrift {

constexpr std::size_t kMostObstacles = 256;
constexpr std::size_t kMostProbes = 64;
constexpr std::size_t kMostBoxes = 15;       // besides the first
constexpr std::size_t kMostSources = 64;     // of each kind
constexpr std::size_t kMostKeyframes = 256;  // of one solid or track
constexpr std::size_t kMostTracks = 64;
constexpr std::size_t kMostBlocks = 1024;

// Throws SceneError.
void validate(const Scene& scene);

[[noreturn]] void refuse_order(const std::string& path, std::size_t key, double time,
                               double before);

template <class Key>
void check_in_order(const std::vector<Key>& keys, const std::string& path) {
  for (std::size_t k = 1; k < keys.size(); ++k) {
    if (keys[k].time <= keys[k - 1].time) refuse_order(path, k, keys[k].time, keys[k - 1].time);
  }
}

// An empty name stands for any.
bool has_obstacle(const Scene& scene, const std::string& name);

// Not empty, not that of the time's column, and not one of theirs.
bool is_free_probe_name(std::span<const Probe> others, const std::string& name);
// Throws SceneError if it is not free.
void check_probe_name(std::span<const Probe> others, const std::string& name);
void check_probe_names(const Scene& scene);

// The most particles that fit in this much memory.
std::size_t particle_limit(std::size_t free_bytes);

// Throws InputError, before anything is allocated, if the scene has more.
void check_fits(const Scene& scene, std::size_t free_bytes);

}  // namespace spindrift
