// The space that a block's water takes up.
#pragma once

#include <span>
#include "scene/layout.hpp"

namespace spindrift {

// Its box, its mesh or its particles, within its vessel, less the solids and the earlier blocks.
class BlockRegion {
 public:
  // All three must outlive it. `solids` are measured from the scene's origin.
  BlockRegion(const Scene& scene, const Block& block, std::span<const SolidView> solids,
              std::span<const BlockRegion> earlier);

  const Lattice& lattice() const { return lattice_; }
  // For a place in its box.
  bool holds(const glm::dvec3& place) const { return asks_for(place) && has_room(place); }
  // Whether no solid and no earlier block is there.
  bool has_room(const glm::dvec3& place) const;
  // False only if holds() is the same all over a cell of this size.
  bool may_end_within(const glm::dvec3& centre, const glm::dvec3& size) const;
  // Whether it is to be inside a vessel that is solid at this place.
  bool is_shut_out_of(const glm::dvec3& place) const;
  // Moves a place off the solids, far enough for a particle. Nothing, if the gap is too narrow.
  std::optional<Vec3f> make_room(const glm::dvec3& place) const;

 private:
  Vec3f from_origin(const glm::dvec3& place) const { return to_vec3f(place - origin_); }
  double mesh_unit() const;
  Vec3f to_mesh(const glm::dvec3& place) const;
  bool asks_for(const glm::dvec3& place) const;
  bool may_shape_end_near(const glm::dvec3& place, double range) const;

  const Block* block_;
  Lattice lattice_;
  glm::dvec3 origin_, gravity_;
  std::span<const SolidView> solids_;
  const SolidView* vessel_ = nullptr;
  std::vector<const BlockRegion*> overlapping_;  // of the earlier ones
};

}  // namespace spindrift
