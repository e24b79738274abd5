#include <fmt/core.h>

#include <numbers>

#include "probe/probes.hpp"
#include "support/support.hpp"
#include "validation/cases.hpp"

namespace spindrift::validation {
namespace {

using std::numbers::pi;
using test::mean;
using test::positions;
using test::velocities;
constexpr double kG = 9.81;

void keep_worst(double& worst, double value) {
  if (std::abs(value) > std::abs(worst)) worst = value;
}

// The damped cosine that fits a curve best, by least squares.
struct Oscillation {
  double frequency = 0;  // rad/s
  double decay = 0;      // 1/s
};

Oscillation fit(const Curve& curve, double near_frequency) {
  Oscillation best;
  double most_explained = 0;
  for (int f = 0; f <= 500; ++f) {
    for (int d = 0; d <= 150; ++d) {
      const Oscillation trial{near_frequency * (0.5 + 0.002 * f),
                              near_frequency * 0.002 * d * d / 150};
      glm::dmat2 normal(0);
      glm::dvec2 overlap(0);
      for (const auto [t, y] : curve) {
        const glm::dvec2 wave =
            std::exp(-trial.decay * t) *
            glm::dvec2(std::cos(trial.frequency * t), std::sin(trial.frequency * t));
        normal += glm::outerProduct(wave, wave);
        overlap += y * wave;
      }
      const double explained = glm::dot(overlap, glm::inverse(normal) * overlap);
      if (explained > most_explained) std::tie(best, most_explained) = std::pair(trial, explained);
    }
  }
  return best;
}

template <class Measure>
Curve record(Session& session, double seconds, int samples, const Measure& measure) {
  const double start = session.time();
  Curve curve;
  for (int i = 0; i <= samples; ++i) {
    while (session.time() < start + seconds * i / samples) session.step();
    curve.push_back({session.time() - start, measure()});
  }
  return curve;
}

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

Result still_water(const Laboratory& lab) {
  constexpr double kSpacing = 0.02;
  constexpr double kDepth = 20 * kSpacing;
  double speed = 0;
  double level = 0;
  double inside = 0;
  double on_wall = 0;
  double gap = 0;
  Plot profile{"Pressure on a wall, Pa", "height, m", {}};
  for (const glm::dvec2 floor :
       {glm::dvec2(0.413, 0.307), glm::dvec2(0.338, 0.331), glm::dvec2(0.505, 0.257)}) {
    Session session =
        lab.start(test::tank(kSpacing, {floor.x, 0.7, floor.y}, {floor.x, kDepth, floor.y}));
    session.run_until(3);
    keep_worst(speed, 100 * test::rms_speed(session) / std::sqrt(kG * kDepth));
    const std::vector<glm::dvec3> x = positions(session);
    const double expected = static_cast<double>(x.size()) * cube(kSpacing) / (floor.x * floor.y);
    keep_worst(level, percent_off(2 * mean(x).y, expected));

    std::vector<glm::dvec3> first_layer = x;
    std::erase_if(first_layer, [](const glm::dvec3& p) { return p.y > kSpacing; });
    keep_worst(gap, mean(first_layer).y / kSpacing - 0.5);

    constexpr std::size_t kHeights = 8;
    constexpr int kSamples = 50;
    std::vector<glm::dvec2> pressure(kHeights, glm::dvec2(0));  // inside, and on a wall
    const auto height = [&](std::size_t k) { return 0.1 * expected * static_cast<double>(k); };
    for (int sample = 1; sample <= kSamples; ++sample) {
      while (session.time() < 3 + 0.01 * sample) session.step();
      const auto at = [&](const glm::dvec3& p) {
        return water_pressure(session.simulation(), to_vec3f(p - session.stage().origin)) /
               kSamples;
      };
      for (std::size_t k = 0; k < kHeights; ++k) {
        pressure[k] +=
            glm::dvec2(at({floor.x / 2, height(k), floor.y / 2}), at({0, height(k), floor.y / 2}));
      }
    }
    profile.simulated = profile.reference = {};
    for (std::size_t k = 0; k < kHeights; ++k) {
      const double hydrostatic = 1000 * kG * (expected - height(k));
      profile.simulated.push_back({height(k), pressure[k].y});
      profile.reference.push_back({height(k), hydrostatic});
      if (k > 5) continue;
      keep_worst(k == 0 ? on_wall : inside, percent_off(pressure[k].x, hydrostatic));
      if (k > 0) keep_worst(on_wall, percent_off(pressure[k].y, hydrostatic));
    }
  }
  return {{{"rms speed, % of √(g depth)", speed, 2},
           {"Level, % off", level, 3},
           {"Pressure inside, % off", inside, 5},
           {"Pressure on the floor and a wall, % off", on_wall, 5},
           {"First layer's distance from the floor, spacings off 0.5", gap, 0.15}},
          {profile}};
}

Result standing_wave(const Laboratory& lab) {
  constexpr double kSpacing = 0.02;
  constexpr glm::dvec3 kPool{1, 0.3, 0.2};
  const double k = pi / kPool.x;
  const double frequency = std::sqrt(kG * k * std::tanh(k * kPool.y));
  // Real water loses most at the walls (Keulegan 1959), and 2 viscosity k^2 inside (Lamb).
  constexpr double kViscosity = 1e-6;
  const double walls =
      1 + k * kPool.z * (1 / pi + (1 - 2 * k * kPool.y / pi) / std::sinh(2 * k * kPool.y));
  const double real_decay =
      std::sqrt(kViscosity * frequency / 2) / kPool.z * walls + 2 * kViscosity * k * k;

  Result result;
  for (const double amplitude : {0.06, 0.03}) {
    // Once it has settled, half a period of sideways gravity leaves it at twice the resting tilt.
    const double tilt = amplitude * pi * pi / (8 * kPool.x);
    const double start = 1 + pi / frequency;
    Session session = lab.start(test::tank(kSpacing, {kPool.x, 0.6, kPool.z}, kPool));
    session.submit({1, SetParameter{"gravity", kG * glm::dvec3(tilt, -1, 0)}});
    session.submit({start, SetParameter{"gravity", kG * glm::dvec3(0, -1, 0)}});
    session.run_until(start);
    Curve curve = record(session, 8 * pi / frequency, 160,
                         [&] { return mean(positions(session)).x - kPool.x / 2; });
    Curve theory = curve;
    for (Point& p : theory)
      p.y = curve[0].y * std::exp(-real_decay * p.x) * std::cos(frequency * p.x);

    const Oscillation found = fit(curve, frequency);
    const std::string name = fmt::format("Amplitude {} m: ", amplitude);
    result.figures.push_back({name + "speed, % off", percent_off(found.frequency, frequency), 5});
    result.figures.push_back({name + "halves in, s", std::log(2) / found.decay});
    result.figures.push_back(
        {name + "the viscosity that would do that, m²/s", found.decay / (2 * k * k)});
    result.plots.push_back({name + "centre of mass, m", "s", curve, theory});
  }
  // XSPH's rate, times half of the kernel's second moment along one axis, which is 0.3 spacing^2.
  const double damping =
      SolverSettings().damping * std::sqrt(kG / kSpacing) * 0.15 * square(kSpacing);
  result.figures.push_back({"The viscosity that the damping adds, m²/s", damping});
  result.figures.push_back({"Real water's wave halves in, s", std::log(2) / real_decay});
  return result;
}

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
    return kSpacing * std::cbrt(0.75 / pi * session.simulation().particles().count());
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
    pressure += water_pressure(cube_of_water.simulation(), to_vec3f(centre)) / 200;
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
            percent_off(pressure, 2 * kTension / radius_of(cube_of_water))},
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
  const double first_energy = session.simulation().kinetic_energy();
  Curve energy{{0, 1}};
  double most = 0;
  while (session.time() < 0.6) {
    session.step();
    energy.push_back({session.time(), session.simulation().kinetic_energy() / first_energy});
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
