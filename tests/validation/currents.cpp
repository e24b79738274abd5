// Slow flows, which water that resists shear would stop.
#include <fmt/core.h>

#include "support/meshes.hpp"
#include "support/mixtures.hpp"
#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

// Taylor and Green's cell in a square pool: a steady flow, but for viscosity.
struct Eddy {
  int layers;
  double froude;  // its greatest speed, over √(g depth)
  double viscosity = 1e-6;
  double spacing = 0.02;

  double depth() const { return layers * spacing; }
  double speed() const { return froude * std::sqrt(kG * depth()); }
  glm::dvec2 velocity_at(const glm::dvec2& place) const {
    const glm::dvec2 phase = pi / depth() * place;
    return speed() * glm::dvec2(std::sin(phase.x) * std::cos(phase.y),
                                -std::cos(phase.x) * std::sin(phase.y));
  }

  // The share of it that is left, against time in depth / speed.
  Curve decay(const Laboratory& lab) const {
    Scene scene = test::tank(spacing, {depth(), 2 * depth(), depth()}, {});
    scene.container->friction = 0;
    scene.fluids[0].physics.viscosity = viscosity;
    scene.blocks.clear();
    for (int k = 0; k < layers * layers; ++k) {
      const glm::dvec2 place = spacing * (glm::dvec2(k % layers, k / layers) + 0.5);
      add_rod(scene, place, {0, depth()}, velocity_at(place));
    }
    Session session = lab.start(scene);
    Curve left = record(session, depth() / speed(), 20, [&] {
      const std::vector<glm::dvec3> v = velocities(session);
      glm::dvec2 sums(0);
      for (std::size_t i = 0; const glm::dvec3& x : positions(session)) {
        const glm::dvec2 first = velocity_at(x);
        sums += glm::dvec2(glm::dot(first, glm::dvec2(v[i++])), glm::dot(first, first));
      }
      return sums.x / sums.y;
    });
    for (Point& point : left) point.x *= speed() / depth();
    return left;
  }

  // m^2/s: what would slow it as much.
  double apparent_viscosity(const Laboratory& lab) const {
    const Point end = decay(lab).back();
    return -std::log(end.y) / (2 * square(pi / depth()) * end.x * depth() / speed());
  }
};

// Of the second fluid's volume that has crossed the middle, in m^3.
double crossed(const Session& session, double middle) {
  const Particles& particles = session.level().particles();
  const std::vector<Index> fluid = particles.fluid.download();
  double count = 0;
  for (std::size_t i = 0; const Float4& x : particles.position.download())
    count += fluid[i++] == 0 && x.xyz.x + session.stage().origin.x > middle ? 1 : 0;
  return count * cube(session.scene().spacing);
}

}  // namespace

Result eddies(const Laboratory& lab) {
  Result result;
  for (const double froude : {0.1, 0.2, 0.4}) {
    if (lab.is_quick && froude < 0.2) continue;
    const Curve left = Eddy{12, froude}.decay(lab);
    const std::string name = fmt::format("At {} √(g depth): ", froude);
    result.figures.push_back({name + "% kept", 100 * left.back().y, Limit{60, 100}});
    result.plots.push_back(
        {name + "speed, over the first", "depth / speed", left, {{0, 1}, {1, 1}}});
  }
  return result;
}

Result apparent_viscosity(const Laboratory& lab) {
  Result result;
  for (const int layers : {12, 24}) {
    Eddy eddy{layers, 0.2};
    const double unit = std::sqrt(kG * cube(eddy.spacing));
    const double own = eddy.apparent_viscosity(lab);
    eddy.viscosity = own;
    const std::string name = fmt::format("{} layers: ", layers);
    result.figures.push_back({name + "its own, over √(g spacing³)", own / unit});
    result.figures.push_back({name + "what as much again adds, over its value",
                              (eddy.apparent_viscosity(lab) - own) / eddy.viscosity});
  }
  return result;
}

// Benjamin 1968: each layer is half as deep as the whole, and moves at ½ √(g' depth).
Result lock_exchange(const Laboratory& lab) {
  constexpr glm::dvec3 kWater{1.8, 0.3, 0.09};
  Result result;
  for (const double ratio : {1.02, 1.05, 1.15}) {
    Scene scene =
        test::side_by_side(0.015, kWater + glm::dvec3(0, 0.09, 0), kWater.y, {1000 * ratio, 1000});
    scene.container->friction = 0;
    Session session = lab.start(scene);
    const double speed = std::sqrt(kG * (1 - 1 / ratio) * kWater.y);
    const double flux = kWater.y * kWater.z * speed / 4;
    const Curve volume =
        record(session, 4 * kWater.y / speed, 40, [&] { return crossed(session, kWater.x / 2); });
    const Point from = volume[10];
    const Point to = volume.back();
    const std::string name = fmt::format("Density ratio {}: ", ratio);
    result.figures.push_back(
        {name + "flux, over theory's", (to.y - from.y) / (to.x - from.x) / flux, Limit{0.75, 1.1}});
    result.plots.push_back(
        {name + "volume that has crossed, m³", "s", volume, {{0, 0}, {to.x, flux * to.x}}});
  }
  return result;
}

Result vortex_street(const Laboratory& lab) {
  constexpr double kDiameter = 0.12;
  constexpr double kMiddle = 0.38;
  Scene scene = test::tank(0.015, {2.4, 0.2, 0.75}, {2.4, 0.06, 0.75});
  scene.container->friction = 0;
  Obstacle& cylinder = scene.obstacles.emplace_back(test::box({2.25, 0.05, kMiddle}, {}));
  cylinder.shape = Shape::cylinder;
  cylinder.radius = kDiameter / 2;
  cylinder.length = 0.2;
  cylinder.choreography.keyframes = {{7, {-2.1, 0, 0}}};
  Session session = lab.start(scene);
  session.run_until(2);
  // A street crosses its own centre line, to one side and then the other. A steady wake never does.
  Curve across;
  while (session.time() < 6) {
    session.run_until(session.time() + 0.04);
    const double at = test::pose_in_world(session, 0).centre.x;
    const std::vector<glm::dvec3> v = velocities(session);
    std::vector<glm::dvec3> behind;
    for (std::size_t i = 0; const glm::dvec3& x : positions(session)) {
      if (std::hypot(x.x - at - 2 * kDiameter, x.z - kMiddle) < kDiameter / 3)
        behind.push_back(v[i]);
      ++i;
    }
    across.push_back({(2.25 - at) / kDiameter, mean(behind).z / (2.1 / 7)});
  }
  return {{{"rms speed across the wake, over the mean speed of towing", scatter_of(across),
            Limit{0.1, 1}},
           {"Strouhal number; a long cylinder has 0.2",
            fit(across, 2 * pi * 0.2).frequency / (2 * pi), Limit{0.15, 0.3}}},
          {{"Speed across the wake, over the mean speed of towing", "diameters towed", across}}};
}

Result orifice(const Laboratory& lab) {
  const auto [early, late] = test::discharge_coefficients(lab.backend, lab.method);
  return {{{"Discharge coefficient, early", early, Limit{0.57, 0.65}},
           {"And late", late, Limit{0.57, 0.65}}},
          {}};
}

}  // namespace spindrift::validation
