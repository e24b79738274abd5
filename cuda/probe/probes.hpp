// Measurements of a simulation as it stands. Positions are from its origin. None changes it.
#pragma once

#include "adaptive/two_scale.hpp"

namespace spindrift {

// Metres of water on the vertical through a point. Air between layers of water does not count.
double water_height(const Simulation& simulation, Vec3f at);

// In pascals. Within half a spacing of a wall, it is the force on that wall for each area.
double water_pressure(const Simulation& simulation, Vec3f at);

// How far the main body reaches in +x. With no such body, how far any water does.
double water_front(const Simulation& simulation);

// The same, of the one fluid that the layers of a two-scale simulation make.
double water_height(std::span<const Layer> layers, Vec3f at);
double water_pressure(std::span<const Layer> layers, Vec3f at);
double water_front(std::span<const Layer> layers);

}  // namespace spindrift
