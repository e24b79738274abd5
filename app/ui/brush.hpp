// The tools that act wherever the cursor points: the hose, the eraser, the dye, and those that
// shape terrain.
#pragma once

#include "ui/sandbox.hpp"

namespace spindrift {

// m: of the scene's tool.
double brush_radius(const Scene& scene);

// In every frame in which the button is down. `water` is the point of it that the ray meets.
void use_brush(Sandbox& sandbox, const Ray& ray, const std::optional<glm::dvec3>& water,
               double seconds);
void lift_brush(Sandbox& sandbox);

}  // namespace spindrift
