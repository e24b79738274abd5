// Finds the spacing at which a scene runs in real time on this machine.
#pragma once

#include <functional>

#include "backend/backend.hpp"
#include "scene/scene.hpp"

namespace spindrift {

// The spacing, to two figures, that makes about `count` particles.
double spacing_for(const Scene& scene, double count);

// Wall seconds for each simulated one once the water is moving, judged from its first few steps.
double estimate_load(const Scene& scene, Backend& backend);

// The finest spacing whose load, at the scene's playback speed, is about `share` of real time. It
// keeps enough particles to look like water on any machine, and no more than `most_particles`.
double fit_spacing(Scene scene, double share, double most_particles,
                   const std::function<double(const Scene&)>& load_of);

}  // namespace spindrift
