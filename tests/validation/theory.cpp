#include <fmt/core.h>

#include "probe/probes.hpp"
#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

Scene weightless(double spacing) {
  Scene scene;
  scene.spacing = spacing;
  scene.gravity = glm::dvec3(0);
  return scene;
}

// An ellipsoid about the origin, as rods along x.
void add_ellipsoid(Scene& scene, const glm::dvec3& radii) {
  const double d = scene.spacing;
  for (int y = -12; y < 12; ++y) {
    for (int z = -12; z < 12; ++z) {
      const double left = 1 - square((y + 0.5) * d / radii.y) - square((z + 0.5) * d / radii.z);
      const double half = left > 0 ? d * std::round(radii.x * std::sqrt(left) / d) : 0;
      if (half > 0)
        scene.blocks.push_back({"", {-half, y * d, z * d}, {half, (y + 1) * d, (z + 1) * d}});
    }
  }
}

// Of the particles, about their mean.
glm::dvec3 variances(const Session& session) {
  std::vector<glm::dvec3> x = positions(session);
  const glm::dvec3 centre = mean(x);
  for (glm::dvec3& p : x) p = square(p - centre);
  return mean(x);
}

}  // namespace

Result film_on_a_slope(const Laboratory& lab) {
  constexpr double kDepth = 0.04;
  constexpr double kViscosity = 0.02;
  constexpr double kSlope = 0.3;  // rad
  const auto nusselt = [](double y) {
    return kG * std::sin(kSlope) / kViscosity * y * (kDepth - y / 2);
  };
  Result result;
  for (const int layers : {6, 12}) {
    const double d = kDepth / layers;
    Scene scene = test::tank(d, {1.2, 0.3, 8 * d}, {1, kDepth, 8 * d});
    scene.container = Container{.max = {1.2, 0.3, 8 * d}, .friction = 0};
    scene.container->min.y = -0.1;
    scene.obstacles.emplace_back().shape = Shape::plane;
    scene.gravity = kG * glm::dvec3(std::sin(kSlope), -std::cos(kSlope), 0);
    scene.fluids[0].physics.viscosity = kViscosity;
    Session session = lab.start(scene);
    session.run_until(0.4);  // twelve times the profile's time constant

    const std::vector<glm::dvec3> x = positions(session);
    const std::vector<glm::dvec3> v = velocities(session);
    Plot plot{fmt::format("Speed with {} layers, m/s", layers), "height, m", {}};
    double worst = 0;
    for (int layer = 0; layer < layers; ++layer) {
      std::vector<glm::dvec3> found;
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (std::abs(x[i].x - 0.55) < 0.1 && static_cast<int>(x[i].y / d) == layer)
          found.emplace_back(x[i].y, v[i].x, 0);
      }
      const glm::dvec3 point = mean(found);
      plot.simulated.push_back({point.x, point.y});
      plot.reference.push_back({point.x, nusselt(point.x)});
      keep_worst(worst, 100 * (point.y - nusselt(point.x)) / nusselt(kDepth));
    }
    result.figures.push_back(
        {fmt::format("{} layers: worst, % of the surface speed", layers), worst, 10});
    result.plots.push_back(plot);
  }
  return result;
}

Result weightless_drops(const Laboratory& lab) {
  constexpr double kSpacing = 0.001;
  constexpr double kTension = 0.073;
  const auto radius_of = [](const Session& session) {
    return kSpacing * std::cbrt(0.75 / pi * session.level().particles().count());
  };
  Scene scene = weightless(kSpacing);
  scene.fluids[0].physics.surface_tension = kTension;

  scene.blocks = {{"", glm::dvec3(0), glm::dvec3(14 * kSpacing)}};
  Session cube_of_water = lab.start(scene);
  const Curve corners = record(cube_of_water, 1.5, 100, [&] {
    const std::vector<glm::dvec3> x = positions(cube_of_water);
    const glm::dvec3 centre = mean(x);
    double furthest = 0;
    for (const glm::dvec3& p : x) furthest = std::max(furthest, glm::distance(p, centre));
    return furthest / radius_of(cube_of_water);
  });

  double furthest = 0;  // single particles bob, so this is its mean over the last fifth
  for (const Point& point : std::span(corners).last(20)) furthest += point.y / 20;
  double pressure = 0;
  for (int i = 0; i < 200; ++i) {
    cube_of_water.step();
    const glm::dvec3 centre = mean(positions(cube_of_water)) - cube_of_water.stage().origin;
    pressure += water_pressure(cube_of_water.simulation().layers(), to_vec3f(centre)) / 200;
  }

  scene.blocks.clear();
  add_ellipsoid(scene, 10 * kSpacing * glm::dvec3(1.2, 1 / std::sqrt(1.2), 1 / std::sqrt(1.2)));
  Session drop = lab.start(scene);
  const double rayleigh = std::sqrt(8 * kTension / (1000 * cube(radius_of(drop))));
  const Curve stretch = record(drop, 6 * pi / rayleigh, 120, [&] {
    const glm::dvec3 spread = glm::sqrt(variances(drop));
    return 2 * spread.x / (spread.y + spread.z) - 1;
  });
  Curve theory = stretch;
  for (Point& p : theory) p.y = stretch[0].y * std::cos(rayleigh * p.x);
  return {{{"Cube: furthest particle at the end, % beyond a sphere", percent_off(furthest, 1), 5},
           {"Cube: drift at the end, m/s", glm::length(mean(velocities(cube_of_water)))},
           {"Cube: pressure at the end, % off Laplace's",
            percent_off(pressure, 2 * kTension / radius_of(cube_of_water)), 10},
           {"Drop: frequency, % off Rayleigh's",
            percent_off(fit(stretch, rayleigh).frequency, rayleigh), 15}},
          {{"Cube: furthest particle, in radii", "s", corners, {{0, 1}, {1.5, 1}}},
           {"Drop: length over width, less 1", "s", stretch, theory}}};
}

Result colliding_blobs(const Laboratory& lab) {
  Scene scene = weightless(0.02);
  scene.blocks = {{"", {0, 0, 0}, {0.3, 0.3, 0.3}, {1.5, 0, 0}},
                  {"", {0.37, 0.13, 0.05}, {0.67, 0.43, 0.35}, {-0.5, 0, 0.1}}};
  Session session = lab.start(scene);
  const auto spin = [&] {
    std::vector<glm::dvec3> x = positions(session);
    const std::vector<glm::dvec3> v = velocities(session);
    const glm::dvec3 centre = mean(x);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = glm::cross(x[i] - centre, v[i]);
    return mean(x);
  };
  const glm::dvec3 first_momentum = mean(velocities(session));
  const glm::dvec3 first_spin = spin();
  const double first_energy = session.level().totals().kinetic_energy;
  Curve energy{{0, 1}};
  double most = 0;
  while (session.time() < 0.6) {
    session.step();
    energy.push_back({session.time(), session.level().totals().kinetic_energy / first_energy});
    most = std::max(most, energy.back().y - 1);
  }
  const auto change = [](const glm::dvec3& now, const glm::dvec3& first) {
    return glm::distance(now, first) / glm::length(first);
  };
  return {{{"Momentum, relative change", change(mean(velocities(session)), first_momentum), 1e-5},
           {"Angular momentum, % change", 100 * change(spin(), first_spin), 2},
           {"Energy, greatest relative gain", most, 1e-5}},
          {{"Kinetic energy, over the first", "s", energy}}};
}

}  // namespace spindrift::validation
