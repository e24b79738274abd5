// Gives each block the particles that its volume asks for. docs/scenes.md has the method.
#pragma once

#include "particles/particles.hpp"
#include "scene/layout.hpp"

namespace spindrift {

struct Filling {
  std::vector<NewParticle> particles;
  bool is_even = true;  // they are on plain lattices, and so need no relaxing
};

// Block by block, leaving out the space that a solid or an earlier block has taken. Throws
// InputError if a block is to be inside a mesh that has no inside.
Filling fill_blocks(const Scene& scene, std::span<const SolidView> solids);

}  // namespace spindrift
