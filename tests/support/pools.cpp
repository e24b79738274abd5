#include "support/pools.hpp"

#include <numbers>
#include <random>

#include "support/meshes.hpp"

namespace spindrift::test {

double draught_error(Backend& backend, SolverMethod method, double density, bool is_mesh) {
  constexpr glm::dvec3 kSize{0.3, 0.15, 0.3};
  constexpr double kWidth = 0.6;
  const double draught = density / 1000 * kSize.y;
  const glm::dvec3 place(kWidth / 2, 0.25 + kSize.y / 2 - draught, kWidth / 2);
  Scene scene = tank(0.025, {kWidth, 0.8, kWidth}, {kWidth, 0.25, kWidth});
  scene.solver.method = method;
  scene.obstacles = {freed(
      is_mesh ? mesh_obstacle(box_faces(-kSize / 2.0, kSize / 2.0), place) : box(place, kSize),
      density)};
  Session session(scene, backend);
  constexpr int kSamples = 80;
  double base = 0;
  for (int sample = 0; sample < kSamples; ++sample) {
    while (session.time() < 3 + 2.0 * sample / kSamples) session.step();
    base += (pose_in_world(session, 0).centre.y - kSize.y / 2) / kSamples;
  }
  // The water fills the pond up to the base, and above that only around the box.
  const double volume = session.level().particles().count() * cube(scene.spacing);
  const double sunk = (volume - square(kWidth) * base) / (square(kWidth) - kSize.x * kSize.z);
  return (sunk - draught) / kSize.y;
}

Evenness stir_and_settle(Backend& backend, SolverMethod method, double spacing, double seconds) {
  constexpr glm::dvec3 kWater{0.8, 0.3, 0.4};
  Scene scene = tank(spacing, {kWater.x, 0.8, kWater.z}, kWater);
  scene.solver.method = method;
  Obstacle& paddle = scene.obstacles.emplace_back(box({0.4, 0.2, 0.2}, {0.08, 0.5, 0.2}));
  paddle.choreography = {.sway = {0.25, 0, 0}, .period = 0.7};
  paddle.spin = {0, 200, 0};
  Session session(scene, backend);
  session.submit({seconds, RemoveObstacle{0}});
  session.run_until(seconds + 8);
  // It still sloshes, and is flattest when it lies lowest.
  std::vector<glm::dvec3> x = positions(session);
  while (session.time() < seconds + 10) {
    session.step();
    if (std::vector<glm::dvec3> now = positions(session); mean(now).y < mean(x).y)
      x = std::move(now);
  }
  const auto count = static_cast<double>(x.size());
  const auto count_near = [&](const glm::dvec3& place, double radius) {
    return static_cast<double>(std::count_if(x.begin(), x.end(), [&](const glm::dvec3& other) {
      return std::abs(other.x - place.x) < radius && glm::distance(other, place) < radius;
    }));
  };
  const double depth = count * cube(spacing) / (kWater.x * kWater.z);
  Evenness found{2 * mean(x).y / depth, 1, 1, 0};
  const double radius = 2 * spacing;
  std::mt19937 random(1);
  const auto within = [&](double size) {
    return std::uniform_real_distribution(radius, size - radius)(random);
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const glm::dvec3 place{within(kWater.x), within(0.8 * depth), within(kWater.z)};
    const double fill =
        count_near(place, radius) / (4 * std::numbers::pi / 3 * cube(radius / spacing));
    found.least_fill = std::min(found.least_fill, fill);
    found.most_fill = std::max(found.most_fill, fill);
  }
  for (const glm::dvec3& place : x)
    found.paired += count_near(place, spacing / 10) > 1 ? 1 / count : 0;
  return found;
}

}  // namespace spindrift::test
