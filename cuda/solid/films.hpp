// Finds the free bodies that lie against other solids, on the host.
#pragma once

#include <span>
#include <vector>
#include "solid/film_kernels.hpp"

namespace spindrift {

// `solids` are in the host's memory, and those that are free have a `body`. Only bodies that reach
// into `water` can have a film.
std::vector<Film> find_films(std::span<const SolidView> solids, const Bounds& water, Vec3f up,
                             float spacing);

}  // namespace spindrift
