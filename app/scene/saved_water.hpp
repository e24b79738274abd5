// Water that a block takes from a file of particles, rather than from its box.
#pragma once

#include <unordered_set>

#include "io/particle_file.hpp"
#include "particles/particle_kernels.hpp"
#include "scene/layout.hpp"

namespace spindrift {

class BlockRegion;

class SavedWater {
 public:
  // `spacing` is for a file that states none. Throws InputError if it has no particles.
  SavedWater(const std::string& name, std::string_view bytes, double spacing);

  const Extent& extent() const { return extent_; }  // where the file has it
  double volume() const { return volume_; }         // m^3
  // Whether there is any within about a spacing of a place, which counts from its lowest corner.
  bool covers(const glm::dvec3& place) const { return cells_.contains(cell_at(place)); }
  // Whether its particles are of that size, and can be taken as they are.
  bool has_spacing(double spacing) const;

  // With its lowest corner at the block's. At another spacing it is sampled again, with its volume.
  std::vector<NewParticle> particles_for(const Scene& scene, const Block& block,
                                         const BlockRegion& region) const;

 private:
  struct Sample {
    glm::dvec3 place;  // from the lowest corner
    std::size_t like;  // the particle whose velocity and matter it has
  };

  glm::dvec3 place_of(std::size_t particle) const;
  std::uint64_t cell_at(const glm::dvec3& place) const;
  std::vector<Sample> resampled(double spacing,
                                const std::function<bool(const glm::dvec3&)>& has_room) const;

  ParticleFile file_;
  Extent extent_;
  double volume_ = 0;
  double coarsest_ = 0;  // m
  std::unordered_set<std::uint64_t> cells_;
};

}  // namespace spindrift
