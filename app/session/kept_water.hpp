// The present water, as a scene's start.
#pragma once

#include "session/document.hpp"
#include "session/session.hpp"

namespace spindrift {

// It replaces the blocks by one of particles, whose file the scene carries, and has free bodies
// start where they now are. A tank that has moved is put back, with all that is in it. Throws
// InputError if there is no water.
Rebuild starting_from(const Session& session);

}  // namespace spindrift
