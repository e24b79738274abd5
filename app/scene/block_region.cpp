#include "scene/block_region.hpp"

#include <algorithm>
#include <numbers>
#include "scene/saved_water.hpp"
#include "scene/shaded_mesh.hpp"

namespace spindrift {
namespace {

// Whether a mesh stands round a place, as a glass does round its drink. Level rays from beside a
// convex vessel miss it on half of the compass, and from within they get out only through holes.
bool surrounds(const SolidView& vessel, Vec3f place, const glm::dvec3& gravity) {
  constexpr int kRays = 16;
  const glm::dquat upright = aimed_along(-gravity);
  const Vec3f from = vessel.start.to_mesh(place);
  int misses = 0;
  for (int k = 0; k < kRays && misses <= kRays / 4; ++k) {
    const double bearing = 2 * std::numbers::pi * (k + 0.3) / kRays;  // off the lattice's axes
    const Vec3f way = to_vec3f(upright * glm::dvec3(std::cos(bearing), 0, std::sin(bearing)));
    // In its own units, a mesh is at most 2 across.
    const Vec3f path = 2.0F * vessel.start.turn_to_local(way);
    if (vessel.mesh->tree.first_on(from, path).face == kNoFace) ++misses;
  }
  return misses <= kRays / 4;
}

// How far a place is outside a box, along the axis on which it is furthest. Negative inside.
double beyond(const Extent& box, const glm::dvec3& place,
              const glm::dvec3& margin = glm::dvec3(0)) {
  const glm::dvec3 gap = glm::max(box.low - place, place - box.high) - margin;
  return std::max({gap.x, gap.y, gap.z});
}

}  // namespace

BlockRegion::BlockRegion(const Scene& scene, const Block& block, std::span<const SolidView> solids,
                         std::span<const BlockRegion> earlier)
    : block_(&block),
      lattice_(lattice_of(scene, block)),
      origin_(origin_of(scene)),
      gravity_(scene.gravity),
      solids_(solids) {
  if (const std::optional<std::size_t> vessel = find_vessel(scene, block.inside))
    vessel_ = &solids[*vessel];
  const Extent own = lattice_.extent();
  for (const BlockRegion& other : earlier) {
    if (beyond(other.lattice_.extent(), own.centre(), own.size() / 2.0) < -1e-6 * scene.spacing)
      overlapping_.push_back(&other);
  }
}

// A block's mesh is as large as fits its box.
double BlockRegion::mesh_unit() const {
  const glm::dvec3 fits = (block_->max - block_->min) / 2.0 / block_->mesh->half();
  return std::min({fits.x, fits.y, fits.z}) * glm::length(block_->mesh->half());
}

Vec3f BlockRegion::to_mesh(const glm::dvec3& place) const {
  return to_vec3f((place - (block_->min + block_->max) / 2.0) / mesh_unit());
}

bool BlockRegion::may_shape_end_near(const glm::dvec3& place, double range) const {
  if (block_->particles) return true;
  return block_->mesh &&
         block_->mesh->view()
                 .tree.nearest(to_mesh(place), static_cast<float>(range / mesh_unit()))
                 .face != kNoFace;
}

// Whether or not something else is there.
bool BlockRegion::asks_for(const glm::dvec3& place) const {
  if (block_->particles) return block_->particles->covers(place - block_->min);
  if (block_->mesh) {
    const auto crack = static_cast<float>(0.05 * lattice_.spacing / mesh_unit());
    if (!block_->mesh->view().tree.encloses(to_mesh(place), crack)) return false;
  }
  return vessel_ == nullptr || surrounds(*vessel_, from_origin(place), gravity_);
}

bool BlockRegion::has_room(const glm::dvec3& place) const {
  const auto covers = [&](const SolidView& solid) {
    return !solid.is_clear_by(0, from_origin(place)) ||
           solid.encloses(from_origin(place), static_cast<float>(lattice_.spacing));
  };
  const auto has_taken = [&](const BlockRegion* other) {
    return beyond(other->lattice_.extent(), place) < 0 && other->asks_for(place);
  };
  return std::ranges::none_of(overlapping_, has_taken) && std::ranges::none_of(solids_, covers);
}

bool BlockRegion::may_end_within(const glm::dvec3& centre, const glm::dvec3& size) const {
  const double range = glm::length(size) / 2;
  const auto is_near = [&](const SolidView& solid) {
    return !solid.is_clear_by(static_cast<float>(range), from_origin(centre));
  };
  const auto ends = [&](const BlockRegion* other) {
    const Extent box = other->lattice_.extent();
    return beyond(box, centre, size / 2.0) < 0 &&
           (beyond(box, centre, -size / 2.0) > 0 || other->may_shape_end_near(centre, range));
  };
  return may_shape_end_near(centre, range) || std::ranges::any_of(solids_, is_near) ||
         std::ranges::any_of(overlapping_, ends);
}

bool BlockRegion::is_shut_out_of(const glm::dvec3& place) const {
  return vessel_ != nullptr &&
         vessel_->encloses(from_origin(place), static_cast<float>(lattice_.spacing));
}

std::optional<Vec3f> BlockRegion::make_room(const glm::dvec3& place) const {
  constexpr int kMostPushes = 4;
  const auto room = static_cast<float>(0.4 * lattice_.spacing);
  Vec3f moved = from_origin(place);
  for (int push = 0; push < kMostPushes; ++push) {
    bool is_clear = true;
    for (const SolidView& solid : solids_) {
      solid.walls_near(moved, 0.9F * room, solid.start, [&](const Nearest& wall) {
        moved += (room - wall.distance) * wall.normal;
        is_clear = false;
      });
    }
    if (is_clear) return moved;
  }
  return {};
}

}  // namespace spindrift
