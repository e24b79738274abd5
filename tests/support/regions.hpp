// Scenes and measures for regional time stepping and two-scale.
#pragma once

#include "io/measurements.hpp"
#include "support/support.hpp"

namespace spindrift::test {

// With the water between two values of x fine.
Scene with_fine_slab(Scene scene, double from, double to, int factor = 2);

// A pool of that size, with a cube of half its depth about to fall into one end.
Scene splash_in_pool(double spacing, const glm::dvec3& pool);

// Of the fine particles that are shown.
double fine_rms_speed(const Session& session);
// Their volume, over that of the coarse particles that they hide.
double fine_over_parents(const Session& session);

// The mean compression by brute force, with a kernel of its own, away from the container's walls.
double brute_force_compression(const Session& session);

// Tilts gravity to and fro at the slowest wave's frequency, for as long as asked.
void slosh(Session& session, double seconds);

// A hump at one end of a channel 6 m long runs past a gauge at 1.6 m.
Scene wave_channel();
Curve wave_at_gauge(const Scene& scene, Backend& backend);
// What comes back in one run and not in the other, over the wave that went.
double reflection(const Curve& found, const Curve& plain);

}  // namespace spindrift::test
