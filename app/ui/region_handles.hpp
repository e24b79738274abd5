// Two-scale's boxes in the picture: an edge moves one, and the dot on a face resizes it.
#pragma once

#include "ui/sandbox.hpp"

namespace spindrift {

struct RegionHandle {
  std::size_t box;
  std::optional<int> face;  // twice its axis, and 1 more for the high one; none for an edge
  glm::dvec3 point;         // from the stage's origin
};

// All these need a frame. `picture` is its size, and `cursor` a place in it, in window units.
std::vector<RegionHandle> region_handles(const Sandbox& sandbox);  // the dots
void draw_region_boxes(const Sandbox& sandbox, const glm::dvec2& picture,
                       const std::optional<RegionHandle>& highlighted);
std::optional<RegionHandle> pick_region_handle(const Sandbox& sandbox, const glm::dvec2& picture,
                                               const glm::dvec2& cursor);

// Each changes the box so that the handle follows.
void move_region_handle(Sandbox& sandbox, RegionHandle& handle, const glm::dvec3& to);
void resize_region_box(Sandbox& sandbox, std::size_t index, double factor);

}  // namespace spindrift
