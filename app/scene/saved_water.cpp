#include "scene/saved_water.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scene/block_region.hpp"
#include "scene/matter.hpp"

namespace spindrift {
namespace {

// Cells that are 2^21 apart share one. No scene is so wide.
std::uint64_t packed(const glm::dvec3& cell) {
  const auto bits = [&](int axis) {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(cell[axis])) & 0x1FFFFFU;
  };
  return bits(0) << 42U | bits(1) << 21U | bits(2);
}

}  // namespace

SavedWater::SavedWater(const std::string& name, std::string_view bytes, double spacing)
    : file_(name, bytes) {
  if (file_.position.empty()) throw InputError(name + ": has no particles");
  for (Float4& particle : file_.position) {
    if (particle.w == 0) particle.w = static_cast<float>(spacing);
    const glm::dvec3 place = file_.origin + to_dvec3(particle.xyz);
    extent_.include({place - particle.w / 2.0, place + particle.w / 2.0});
    volume_ += cube(double{particle.w});
    coarsest_ = std::max(coarsest_, double{particle.w});
  }
  for (std::size_t k = 0; k < file_.position.size(); ++k) cells_.insert(cell_at(place_of(k)));
}

glm::dvec3 SavedWater::place_of(std::size_t particle) const {
  return file_.origin - extent_.low + to_dvec3(file_.position[particle].xyz);
}

// Smaller cells would be empty here and there, within the water.
std::uint64_t SavedWater::cell_at(const glm::dvec3& place) const {
  return packed(glm::floor(place / (1.5 * coarsest_)));
}

bool SavedWater::has_spacing(double spacing) const {
  return std::all_of(file_.position.begin(), file_.position.end(),
                     [&](const Float4& one) { return std::abs(one.w / spacing - 1) < 1e-4; });
}

// Each particle spreads its volume over a lattice, and the fullest places get the water.
std::vector<SavedWater::Sample> SavedWater::resampled(
    double spacing, const std::function<bool(const glm::dvec3&)>& has_room) const {
  struct Site {
    Sample sample{};
    double fill = 0, greatest_share = 0;
  };
  std::map<std::uint64_t, Site> lattice;
  for (std::size_t k = 0; k < file_.position.size(); ++k) {
    const double own = file_.position[k].w / spacing;
    const double reach = std::max(1.5 * own, 1.0);
    const glm::dvec3 centre = place_of(k) / spacing - 0.5;
    const glm::dvec3 low = glm::max(glm::ceil(centre - reach), 0.0);
    const glm::ivec3 count(glm::ceil(centre + reach) - low);
    for (int n = 0; n < count.x * count.y * count.z; ++n) {
      const glm::dvec3 cell =
          low + glm::dvec3(glm::ivec3(n % count.x, n / count.x % count.y, n / count.x / count.y));
      const glm::dvec3 tent = (1.0 - glm::abs(cell - centre) / reach) * own / reach;
      const double share = tent.x * tent.y * tent.z;
      Site& place = lattice[packed(cell)];
      place.fill += share;
      if (share < place.greatest_share) continue;
      place.greatest_share = share;
      place.sample = {spacing * (cell + 0.5), k};
    }
  }
  std::vector<Site> places;
  for (const auto& [cell, place] : lattice) {
    if (place.fill > 0 && has_room(place.sample.place)) places.push_back(place);
  }
  std::stable_sort(places.begin(), places.end(),
                   [](const Site& a, const Site& b) { return a.fill > b.fill; });
  std::vector<Sample> samples(
      std::min(places.size(), static_cast<std::size_t>(std::round(volume_ / cube(spacing)))));
  for (std::size_t k = 0; k < samples.size(); ++k) samples[k] = places[k].sample;
  return samples;
}

std::vector<NewParticle> SavedWater::particles_for(const Scene& scene, const Block& block,
                                                   const BlockRegion& region) const {
  const auto has_room = [&](const glm::dvec3& place) { return region.has_room(block.min + place); };
  std::vector<Sample> samples;
  if (!has_spacing(scene.spacing)) {
    samples = resampled(scene.spacing, has_room);
  } else {
    for (std::size_t k = 0; k < file_.position.size(); ++k) {
      if (has_room(place_of(k))) samples.push_back({place_of(k), k});
    }
  }

  std::vector<NewParticle> particles;
  const Composition usual = composition_of(scene, block.fluid, block.additive);
  for (const auto& [place, k] : samples) {
    const std::optional<Vec3f> position = region.make_room(block.min + place);
    if (!position || glm::any(glm::greaterThan(block.min + place, block.max))) continue;
    NewParticle particle{*position, to_vec3f(block.velocity), usual};
    if (!file_.velocity.empty()) particle.velocity += file_.velocity[k].xyz;
    if (block.fluid.empty() && !file_.fluid.empty() && file_.fluid[k] < scene.fluids.size())
      particle.composition.fluid = file_.fluid[k];
    if (block.additive.substance.empty() && !file_.fractions.empty()) {
      for (Index s = 0; s < scene.substances.size(); ++s)
        particle.composition.fractions[s] = file_.fractions[k][s];
    }
    particles.push_back(particle);
  }
  return particles;
}

}  // namespace spindrift
