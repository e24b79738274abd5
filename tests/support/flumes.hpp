// Channels, and the readings of their probes.
#pragma once

#include "session/instruments.hpp"
#include "session/logbook.hpp"
#include "support/support.hpp"

namespace spindrift::test {

// Water that flows along x at an even speed, between smooth walls, from an inlet to an outlet that
// holds its depth.
Scene channel(double spacing, const glm::dvec3& water, double speed);

// Steps on to that time, and returns each probe's readings by its name.
std::map<std::string, Curve> log_probes(Session& session, double until,
                                        const std::function<void()>& after_each_step = {});
std::span<const Point> since(const Curve& curve, double time);

// kg/m^3: the mean of the particles within a spacing of that x, or of an image of it.
double density_near(const Session& session, double x);

// Each over what hydrostatics gives.
struct StillLoads {
  double lift_on_ball, thrust_on_wall, moment_on_wall, load_on_tank;
};
StillLoads weigh_still_water(Backend& backend, SolverMethod method, double spacing);

}  // namespace spindrift::test
