// Measurements of the water as it stands. None changes it. docs/probes.md has the methods.
#pragma once

#include "level/layer.hpp"

namespace spindrift {

// Metres of water on the vertical through a point. Air between two bodies of water does not count.
// A gauge that is `turned` measures along its own y.
double water_height(std::span<const Layer> layers, Vec3f at,
                    const glm::dquat& turned = {1, 0, 0, 0});

// In pascals. Within half a spacing of a wall, it is the force on that wall for each area.
double water_pressure(std::span<const Layer> layers, Vec3f at);

// In m/s. None in the air.
std::optional<glm::dvec3> water_velocity(std::span<const Layer> layers, Vec3f at);

// In m^3/s, through the whole of a plane that moves along its normal at `speed`.
double water_discharge(std::span<const Layer> layers, Vec3f at, Vec3f normal, double speed = 0);

// How far the main body reaches in +x. With no such body, how far any water does.
double water_front(std::span<const Layer> layers);

}  // namespace spindrift
