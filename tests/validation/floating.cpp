// Free bodies in a pool.
#include <fmt/core.h>

#include "support/pools.hpp"
#include "support/regions.hpp"
#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

// A body's heave in linear wave theory.
struct Heave {
  double frequency;  // rad/s
  double damping;    // over the critical
};

void add_bob(const Laboratory& lab, const std::string& name, Obstacle body, const Heave& theory,
             const std::array<std::optional<Limit>, 2>& limits, Result& result) {
  constexpr double kWidth = 1.4;
  constexpr double kDepth = 0.3;
  constexpr double kDrop = 0.02;
  const double rest = kDepth + body.position.y;
  body.position = {kWidth / 2, rest + kDrop, kWidth / 2};
  Scene scene = test::tank(0.02, {kWidth, 0.8, kWidth}, {kWidth, kDepth, kWidth});
  scene.obstacles = {body};
  Session session = lab.start(scene);
  const Curve height = record(session, 4 * pi / theory.frequency, 80,
                              [&] { return test::pose_in_world(session, 0).centre.y - rest; });
  Curve expected = height;
  const double decay = theory.damping * theory.frequency;
  for (auto& [t, y] : expected) {
    y = kDrop * std::exp(-decay * t) *
        (std::cos(theory.frequency * t) + theory.damping * std::sin(theory.frequency * t));
  }
  const Oscillation found = fit(height, theory.frequency);
  result.figures.push_back(
      {name + ": period, % off", percent_off(theory.frequency, found.frequency), limits[0]});
  result.figures.push_back({name + ": damping, % off", percent_off(found.decay, decay), limits[1]});
  result.plots.push_back({name + ": height, m", "s", height, expected});
}

}  // namespace

// The theory's figures are those of a damped cosine that is fitted to a body's free decay in deep
// water. Its added mass and radiation at each frequency are from the boundary elements of Capytaine
// 3.0 (Ancellin and Dias 2019), which for the ball agree with Hulme's (1982) table.
Result bobbing(const Laboratory& lab) {
  Result result;
  Obstacle ball = test::freed(test::box({}, {}), 500);
  ball.shape = Shape::sphere;
  ball.radius = 0.1;
  add_bob(lab, "Half-sunk ball", ball, {10.02, 0.084}, {7, 25}, result);
  add_bob(lab, "Cube of density 100", test::freed(test::box({0, 0.08, 0}, glm::dvec3(0.2)), 100),
          {11.58, 0.17}, {15, std::nullopt}, result);
  return result;
}

Result floating_boxes(const Laboratory& lab) {
  Result result;
  for (const double density : {50, 250, 500, 750, 900}) {
    for (const bool is_mesh : {false, true}) {
      result.figures.push_back(
          {fmt::format("{} of density {}: draught, % of its height off", is_mesh ? "Mesh" : "Box",
                       density),
           100 * test::draught_error(lab.backend, lab.method, density, is_mesh), 5});
    }
  }
  return result;
}

Result near_neutral_bodies(const Laboratory& lab) {
  constexpr double kSize = 0.1;
  constexpr double kSeconds = 6;
  Result result;
  for (const Shape shape : {Shape::box, Shape::sphere}) {
    for (const double density : {950, 1050}) {
      Scene scene = test::tank(0.02, {0.3, 0.6, 0.3}, {0.3, 0.36, 0.3});
      Obstacle& body =
          scene.obstacles.emplace_back(test::box({0.15, 0.18, 0.15}, glm::dvec3(kSize)));
      body.shape = shape;
      body.radius = kSize / 2;
      body.density = density;
      Session session = lab.start(scene);
      const Curve height =
          record(session, kSeconds, 60, [&] { return test::pose_in_world(session, 0).centre.y; });
      const double centre = mean_of(std::span(height).last(10));
      const double level = height_at(session, {0.04, 0, 0.04});
      const std::string name =
          fmt::format("{} of density {}: ", shape == Shape::box ? "Cube" : "Ball", density);
      const double gap = (density < 1000 ? level - centre : centre) - kSize / 2;
      result.figures.push_back(
          {name + (density < 1000 ? "top under the surface" : "base above the floor") +
               ", spacings",
           gap / scene.spacing, 0.5});
      result.plots.push_back({name + "height of its centre, m", "s", height});
    }
  }
  return result;
}

}  // namespace spindrift::validation
