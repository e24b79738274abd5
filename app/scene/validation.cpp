#include "scene/validation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text.hpp"
#include "scene/flume.hpp"
#include "scene/formula.hpp"
#include "scene/layout.hpp"
#include "scene/matter.hpp"
#include "scene/parameter.hpp"
#include "scene/tracks.hpp"
#include "simulation.hpp"

namespace spindrift {
namespace {

constexpr std::string_view kAxes = "xyz";

void check_corners(const std::string& path, const glm::dvec3& low, const glm::dvec3& high,
                   double spacing) {
  for (int axis = 0; axis < 3; ++axis) {
    const char name = kAxes[static_cast<std::size_t>(axis)];
    if (high[axis] <= low[axis]) {
      throw SceneError(path + ".max",
                       fmt::format("{} is {} but min's is {}; max must be above min on every axis",
                                   name, high[axis], low[axis]));
    }
    if (high[axis] - low[axis] < 0.9999 * spacing) {
      throw SceneError(path, fmt::format("is {:g} m along {}, but must be at least the spacing, {}",
                                         high[axis] - low[axis], name, spacing));
    }
  }
}

void check_block(const Scene& scene, const Block& block, const std::string& path) {
  if (block.is_from_particles() && !block.particles) return;  // until its file has been read
  check_corners(path, block.min, block.max, scene.spacing);
  if (lattice_of(scene, block).total() == 0) {
    throw SceneError(path, fmt::format("from {} to {} has no room for water inside the container",
                                       to_text(block.min), to_text(block.max)));
  }
}

void check_obstacle_name(const Scene& scene, const std::string& wanted, const std::string& path) {
  if (has_obstacle(scene, wanted)) return;
  std::vector<std::string> names;
  names.reserve(scene.obstacles.size());
  for (const Obstacle& obstacle : scene.obstacles) names.push_back(obstacle.name);
  throw SceneError(path, fmt::format("there is no obstacle called {}{}", to_text(wanted),
                                     suggest(wanted, names)));
}

void check_vessel(const Scene& scene, const std::string& name, const std::string& path) {
  check_obstacle_name(scene, name, path);
  if (name.empty() || find_vessel(scene, name)) return;
  throw SceneError(path, fmt::format("is {}, which is solid right through; a vessel must be a mesh",
                                     to_text(name)));
}

}  // namespace

void validate(const Scene& scene) {
  check_matter(scene);
  check_in_order(scene.camera_keys, "camera_keys");
  if (scene.blocks.empty() && !scene.has_inflow()) {
    throw SceneError(
        "blocks",
        R"(a scene needs water, as in [{"min": [0, 0, 0], "max": [1, 1, 1]}], an emitter or an inlet)");
  }
  if (scene.container) {
    check_corners("container", scene.container->min, scene.container->max, scene.spacing);
    check_in_order(scene.container->choreography.keyframes, "container.keyframes");
  }
  check_flume(scene);
  for (std::size_t i = 0; i < scene.obstacles.size(); ++i)
    check_in_order(scene.obstacles[i].choreography.keyframes,
                   fmt::format("obstacles[{}].keyframes", i));
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    check_block(scene, scene.blocks[i], fmt::format("blocks[{}]", i));
    check_vessel(scene, scene.blocks[i].inside, fmt::format("blocks[{}].inside", i));
  }
  check_probe_names(scene);
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    check_obstacle_name(scene, scene.probes[i].body, fmt::format("probes[{}].body", i));
  }
  theories_of(scene);
  check_tracks(scene);
  check_obstacle_name(scene, scene.region.obstacle, "two_scale.obstacle");
  // At either end of this span, floats are a sixteenth of a spacing apart.
  constexpr double kWidestSpan = 1 << 21;
  const glm::dvec3 size = water_extent(scene).size();
  if (const double span = std::max({size.x, size.y, size.z}); span > kWidestSpan * scene.spacing) {
    throw SceneError("blocks", fmt::format("span {:g} m, but the limit is {} spacings, or {:g} m",
                                           span, kWidestSpan, kWidestSpan * scene.spacing));
  }
}

void refuse_order(const std::string& path, std::size_t key, double time, double before) {
  throw SceneError(fmt::format("{}[{}].time", path, key),
                   fmt::format("is {}, but must be after the one before, {}", time, before));
}

bool has_obstacle(const Scene& scene, const std::string& name) {
  return name.empty() || std::any_of(scene.obstacles.begin(), scene.obstacles.end(),
                                     [&](const Obstacle& each) { return each.name == name; });
}

bool is_free_probe_name(std::span<const Probe> others, const std::string& name) {
  const auto is_namesake = [&](const Probe& other) { return other.name == name; };
  return !name.empty() && name != "t" && std::none_of(others.begin(), others.end(), is_namesake);
}

void check_probe_name(std::span<const Probe> others, const std::string& name) {
  if (is_free_probe_name(others, name)) return;
  throw SceneError(
      fmt::format("probes[{}].name", others.size()),
      fmt::format("is {}, but each probe needs a name of its own, other than t", to_text(name)));
}

void check_probe_names(const Scene& scene) {
  for (std::size_t i = 0; i < scene.probes.size(); ++i)
    check_probe_name(std::span(scene.probes).first(i), scene.probes[i].name);
}

std::size_t particle_limit(std::size_t free_bytes) {
  constexpr std::size_t kMostIndexed = 64'000'000;  // neighbour lists are indexed by 32 bits
  return std::min(kMostIndexed, free_bytes / Simulation::kBytesPerParticle);
}

void check_fits(const Scene& scene, std::size_t free_bytes) {
  const double count = particles_in(scene);
  const auto limit = static_cast<double>(particle_limit(free_bytes));
  if (count <= limit) return;
  throw InputError(fmt::format(
      "{}: spacing: {} makes {:.3g} particles, but the limit with {:.1f} GB free is {:.3g}; use a "
      "spacing of {:.2g} or more",
      scene.source, scene.spacing, count, static_cast<double>(free_bytes) / 1e9, limit,
      1.06 * scene.spacing * std::cbrt(count / limit)));
}

}  // namespace spindrift
