#include "support/flumes.hpp"

#include <algorithm>
#include <numbers>

namespace spindrift::test {

Scene channel(double spacing, const glm::dvec3& water, double speed) {
  Scene scene = tank(spacing, water * glm::dvec3(1, 2, 1), water);
  scene.container->friction = 0;
  scene.blocks[0].velocity.x = speed;
  scene.flume = {{{"", {.speed = speed, .depth = water.y}}}, {{.depth = water.y}}};
  return scene;
}

std::map<std::string, Curve> log_probes(Session& session, double until,
                                        const std::function<void()>& after_each_step) {
  std::map<std::string, Curve> curves;
  for (Sampler sampler; session.time() < until;) {
    session.step();
    if (after_each_step) after_each_step();
    for (const Sample& sample : sampler.take(session)) {
      for (const Reading& reading : sample.probes)
        curves[reading.probe].push_back({sample.time, reading.value});
    }
  }
  return curves;
}

std::span<const Point> since(const Curve& curve, double time) {
  return {std::partition_point(curve.begin(), curve.end(), [&](Point p) { return p.x < time; }),
          curve.end()};
}

double density_near(const Session& session, double x) {
  const Particles& particles = session.level().particles();
  const std::vector<float> density = particles.density.download();
  const Vec3f there{static_cast<float>(x - session.stage().origin.x), 0, 0};
  glm::dvec2 sums(0);
  for (std::size_t i = 0; const Float4& position : particles.position.download()) {
    const double distance = abs(session.level().period().shortest(position.xyz - there).x);
    sums += std::max(0.0, 1 - distance / session.level().spacing()) * glm::dvec2(density[i++], 1);
  }
  return sums.x / sums.y;
}

StillLoads weigh_still_water(Backend& backend, SolverMethod method, double spacing) {
  constexpr glm::dvec3 kWater{0.48, 0.4, 0.4};
  constexpr double kRadius = 0.1;
  constexpr double kWallCentre = 0.25;  // m, up
  constexpr double kWeight = 9810;      // N/m^3
  Scene scene = tank(spacing, {0.6, 0.5, 0.4}, kWater);
  scene.solver.method = method;
  scene.obstacles = {box(kWater / 2.0, {}),
                     box({kWater.x + 0.1, kWallCentre, 0.2}, {0.2, 0.9, 0.8})};
  scene.obstacles[0].shape = Shape::sphere;
  scene.obstacles[0].radius = kRadius;
  scene.obstacles[0].name = "ball";
  scene.obstacles[1].name = "wall";
  scene.probes = {{.name = "lift", .kind = ProbeKind::force, .body = "ball", .axis = Axis::y},
                  {.name = "thrust", .kind = ProbeKind::force, .body = "wall"},
                  {.name = "moment", .kind = ProbeKind::torque, .body = "wall", .axis = Axis::z},
                  {.name = "load", .kind = ProbeKind::force, .axis = Axis::y}};
  Session session(scene, backend);
  session.run_until(1);
  auto curves = log_probes(session, 2);
  const auto mean_of = [&](const char* name) {
    double sum = 0;
    for (const Point& point : curves[name]) sum += point.y;
    return sum / static_cast<double>(curves[name].size());
  };
  const double thrust = kWeight * square(kWater.y) / 2 * kWater.z;
  return {mean_of("lift") / (kWeight * 4 / 3 * std::numbers::pi * cube(kRadius)),
          mean_of("thrust") / thrust, mean_of("moment") / (thrust * (kWallCentre - kWater.y / 3)),
          -mean_of("load") / (kWeight * kWater.x * kWater.y * kWater.z)};
}

}  // namespace spindrift::test
