// Probes in the picture: where they are drawn, and which one the cursor is on.
#pragma once

#include "ui/picking.hpp"
#include "ui/sandbox.hpp"

namespace spindrift {

// `picture` is its size, and `cursor` a place in it, in window units. Both need a frame.
void draw_probe_markers(const Sandbox& sandbox, const glm::dvec2& picture,
                        std::optional<std::size_t> highlighted);
// A front is where the water puts it, and cannot be picked.
std::optional<Hit> pick_probe(const Sandbox& sandbox, const glm::dvec2& picture,
                              const glm::dvec2& cursor);

}  // namespace spindrift
