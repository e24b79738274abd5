// Water that should stay at rest, or come to it.
#include <fmt/core.h>

#include <map>

#include "support/meshes.hpp"
#include "support/mixtures.hpp"
#include "support/pools.hpp"
#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

struct Pool {
  std::string name;
  Scene scene;
};

constexpr double kPoolDepth = 0.3;
constexpr double kBowlRadius = kPoolDepth;

// A hollow ball, half full as far along x as `length`.
Scene bowl(double length) {
  constexpr int kAcross = 30;
  Scene scene = test::tank(2 * kBowlRadius / kAcross, glm::dvec3(2 * kBowlRadius), {});
  scene.container.reset();
  scene.obstacles = {
      test::mesh_obstacle(test::ball_faces(kBowlRadius, 32), {kBowlRadius, kBowlRadius, 0})};
  scene.obstacles[0].finish.hollow = true;
  scene.blocks.clear();
  for (int k = 0; k < kAcross * kAcross / 2; ++k) {
    const glm::dvec2 place = scene.spacing * (glm::dvec2(k % kAcross, k / kAcross) + 0.5);
    const glm::dvec2 centre = place - kBowlRadius;
    const double room = square(kBowlRadius) - glm::dot(centre, centre);
    const double half = scene.spacing * std::round(std::sqrt(std::max(room, 0.0)) / scene.spacing);
    if (half > 0 && place.x < length) add_rod(scene, place, {-half, half}, {});
  }
  return scene;
}

std::vector<Pool> pools() {
  const auto tank_with = [](const glm::dvec2& floor, const std::vector<Obstacle>& obstacles) {
    Scene scene = test::tank(0.02, {floor.x, 0.5, floor.y}, {floor.x, kPoolDepth, floor.y});
    scene.obstacles = obstacles;
    return scene;
  };
  Obstacle slope = test::box({0.1, 0, 0}, {});
  slope.shape = Shape::plane;
  slope.rotation = {0, 0, 30};
  Obstacle ball = test::box({0.18, 0.13, 0.15}, {});
  ball.shape = Shape::sphere;
  ball.radius = 0.08;
  return {{"A box", tank_with({0.4, 0.2}, {})},
          {"A slope of 30°", tank_with({0.7, 0.2}, {slope})},
          {"A round mesh", bowl(2 * kBowlRadius)},
          {"A sunken ball", tank_with({0.36, 0.3}, {ball})}};
}

// The rms speed of the mean flow over some seconds, in cubes of three spacings. Shimmer averages
// out of it, and so does any wave.
double steady_current(Session& session, double seconds) {
  std::map<std::array<int, 3>, glm::dvec4> cubes;  // sums of velocities, and of particles
  record(session, seconds, 100, [&] {
    const std::vector<glm::dvec3> v = velocities(session);
    for (std::size_t i = 0; const glm::dvec3& x : positions(session)) {
      const glm::ivec3 cube(glm::floor(x / (3 * session.scene().spacing)));
      cubes[{cube.x, cube.y, cube.z}] += glm::dvec4(v[i++], 1);
    }
    return 0.0;
  });
  glm::dvec2 sums(0);
  for (const auto& [cube, sum] : cubes)
    sums += glm::dvec2(glm::dot(glm::dvec3(sum), glm::dvec3(sum)) / sum.w, sum.w);
  return std::sqrt(sums.x / sums.y);
}

// Of the water, in joules above the stage's origin.
double energy_of(const Session& session) {
  return session.level().totals().kinetic_energy + session.level().totals().potential_energy;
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
  double noise = 0;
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
    std::vector<glm::dvec2> pressure(kHeights, glm::dvec2(0));  // inside, and on a wall
    const auto height = [&](std::size_t k) { return 0.1 * expected * static_cast<double>(k); };
    Curve readings;
    while (session.time() < 3.5) {
      session.step();
      readings.push_back(
          {session.time(), pressure_at(session, {floor.x / 2, height(2), floor.y / 2})});
      for (std::size_t k = 0; k < kHeights; ++k) {
        pressure[k] += glm::dvec2(pressure_at(session, {floor.x / 2, height(k), floor.y / 2}),
                                  pressure_at(session, {0, height(k), floor.y / 2}));
      }
    }
    for (glm::dvec2& sum : pressure) sum /= static_cast<double>(readings.size());
    keep_worst(noise, 100 * scatter_of(readings) / mean_of(readings));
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
           {"Its noise inside, from step to step, %", noise, 3},
           {"First layer's distance from the floor, spacings off 0.5", gap, 0.15}},
          {profile}};
}

Result lasting_rest(const Laboratory& lab) {
  const double percent = 100 / std::sqrt(kG * kPoolDepth);
  Result result;
  for (const auto& [name, scene] : pools()) {
    Session session = lab.start(scene);
    const auto speed = [&] { return percent * test::rms_speed(session); };
    const Curve early = record(session, 5.5, 55, speed);
    result.figures.push_back(
        {name + ": rms speed at 5 s, % of √(g depth)", mean_of(std::span(early).last(11)), 1});
    if (lab.is_quick) continue;
    Curve late = record(session, 54.5, 218, speed);
    result.figures.push_back({name + ": at 60 s", mean_of(std::span(late).last(11)), 1});
    result.figures.push_back(
        {name + ": steady current", percent * steady_current(session, 10), 0.25});
    for (Point& point : late) point.x += 5.5;
    result.plots.push_back({name + ": rms speed, % of √(g depth)", "s", late});
  }
  return result;
}

Result pressure_gauges(const Laboratory& lab) {
  constexpr double kDepth = 0.2;
  struct Gauge {
    std::string name;
    glm::dvec3 place;
    double limit;  // % off
    Curve readings{}, after_short_steps{};
  };
  std::vector<Gauge> gauges{{"Inside", {0.2, 0.06, 0.06}, 2},
                            {"On the floor", {0.2, 0, 0.06}, 2},
                            {"On a wall", {0, 0.06, 0.06}, 2},
                            {"In an edge", {0.2, 0, 0}, 5},
                            {"In a corner", {0, 0, 0}, 5}};
  Session session = lab.start(test::tank(0.02, {0.4, 0.5, 0.12}, {0.4, kDepth, 0.12}));
  session.run_until(2);
  while (session.time() < 4) {
    session.step();
    for (Gauge& gauge : gauges)
      gauge.readings.push_back({session.time(), pressure_at(session, gauge.place)});
  }
  for (int k = 0; k < 60; ++k) {
    for (int step = 0; step < 5; ++step) session.step();
    session.step(session.time() + std::pow(10, -3 - k % 4));
    for (Gauge& gauge : gauges)
      gauge.after_short_steps.push_back({session.time(), pressure_at(session, gauge.place)});
  }
  Result result;
  double after_short_steps = 0;
  for (const Gauge& gauge : gauges) {
    const double expected = 1000 * kG * (kDepth - gauge.place.y);
    result.figures.push_back({gauge.name + ": mean, % off",
                              percent_off(mean_of(gauge.readings), expected), gauge.limit});
    result.figures.push_back(
        {gauge.name + ": noise, %", 100 * scatter_of(gauge.readings) / expected, 3});
    keep_worst(after_short_steps, 100 * scatter_of(gauge.after_short_steps) / expected);
  }
  result.figures.push_back({"Worst noise after steps of 1 ms to 1 µs, %", after_short_steps, 3});
  result.plots.push_back(
      {"Inside, Pa", "s", gauges[0].readings, {{2, 1000 * kG * 0.14}, {4, 1000 * kG * 0.14}}});
  return result;
}

Result violent_stirring(const Laboratory& lab) {
  const auto [level, least_fill, most_fill, paired] =
      test::stir_and_settle(lab.backend, lab.method, 0.02, 60);
  return {{{"Level, % off", 100 * (level - 1), 2},
           {"Least fill", least_fill, Limit{0.5, 1}},
           {"Greatest fill", most_fill, Limit{1, 1.5}},
           {"Particles within a tenth of a spacing of another, %", 100 * paired, 1}},
          {}};
}

Result closed_scenes(const Laboratory& lab) {
  Scene slippery = test::tank(0.025, {0.8, 0.6, 0.2}, {0.3, 0.4, 0.2});
  slippery.container->friction = 0;
  Scene weightless = test::tank(0.025, glm::dvec3(0.4), glm::dvec3(0.3));
  weightless.gravity = glm::dvec3(0);
  weightless.blocks[0].velocity = {1, 0.6, 0.3};
  const std::vector<Pool> scenes{
      {"A dam break", test::dam_break(0.07)},
      {"One with no friction", slippery},
      {"One in a round mesh", bowl(kBowlRadius)},
      {"Oil beside water", test::side_by_side(0.025, {0.6, 0.5, 0.15}, 0.3, {1000, 800})},
      {"A weightless blob in a box", weightless}};
  Result result;
  for (const auto& [name, scene] : scenes) {
    Session session = lab.start(scene);
    const double floor =
        session.level().totals().mass * glm::dot(scene.gravity, session.stage().origin);
    const double first = energy_of(session) - floor;
    const Curve energy =
        record(session, 60, 1200, [&] { return (energy_of(session) - floor) / first; });
    // Means over two seconds, since pressure lends and borrows a little in every step.
    double least = 1;
    double gain = 0;
    for (std::size_t k = 0; k + 40 < energy.size(); k += 40) {
      const double now = mean_of(std::span(energy).subspan(k, 40));
      gain = std::max(gain, now - least);
      least = std::min(least, now);
    }
    result.figures.push_back({name + ": greatest gain, % of the first energy", 100 * gain,
                              100 * scene.solver.density_error});
    result.plots.push_back({name + ": energy, over the first", "s", energy});
  }
  return result;
}

}  // namespace spindrift::validation
