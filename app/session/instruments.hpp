// Where a running scene's probes are, and what they read.
#pragma once

#include "session/session.hpp"

namespace spindrift {

// The obstacle that a probe measures or rides on. None for the container, or for no solid at all.
std::optional<std::size_t> obstacle_of(const Probe& probe, const Scene& scene);

// What takes a point from where the scene has it to where the probe's solid has carried it, at a
// fraction of the last step. Both are measured from the stage's origin.
Pose ride_of(const Probe& probe, const Session& session, double fraction = 1);

// In the unit of its kind. A force or a torque is that of the last step.
double read(const Probe& probe, const Session& session);

}  // namespace spindrift
