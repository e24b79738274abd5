// Open channels, and what their instruments read.
#include <fmt/core.h>

#include <complex>

#include "source/paddle.hpp"
#include "support/flumes.hpp"
#include "validation/cases.hpp"
#include "validation/instruments.hpp"

namespace spindrift::validation {
namespace {

using test::channel;
using test::log_probes;
using test::since;

// Of a curve's swing at that frequency, over whole periods.
std::complex<double> amplitude_of(std::span<const Point> curve, double frequency) {
  const double middle = mean_of(curve);
  std::complex<double> sum;
  for (const auto [t, y] : curve) sum += (y - middle) * std::polar(1.0, frequency * t);
  return 2.0 * sum / static_cast<double>(curve.size());
}

// In per cent, of its means over each second.
double worst_second(const Curve& curve, double expected) {
  double worst = 0;
  for (auto first = curve.begin(); first->x + 1 <= curve.back().x;) {
    const auto end = std::find_if(first, curve.end(), [&](Point p) { return p.x >= first->x + 1; });
    keep_worst(worst, percent_off(mean_of({first, end}), expected));
    first = end;
  }
  return worst;
}

Obstacle cylinder_across(const glm::dvec3& position, double radius) {
  Obstacle cylinder = test::box(position, {});
  cylinder.shape = Shape::cylinder;
  cylinder.radius = radius;
  cylinder.length = 10;
  cylinder.rotation.x = 90;
  return cylinder;
}

double belanger(double froude) {
  return (std::sqrt(1 + 8 * square(froude)) - 1) / 2;
}

}  // namespace

Result steady_channel(const Laboratory& lab) {
  constexpr glm::dvec3 kWater{2, 0.2, 0.12};
  constexpr double kSpeed = 0.3;
  Scene scene = channel(0.02, kWater, kSpeed);
  scene.probes = {{"Q", ProbeKind::discharge, kWater / 2.0},
                  {"H", ProbeKind::height, kWater / 2.0}};
  Session session = lab.start(scene);
  const double at_first = session.level().particles().count();
  double count = 0;
  auto curves = log_probes(session, lab.is_quick ? 6 : 60, [&] {
    keep_worst(count, percent_off(session.level().particles().count(), at_first));
  });
  const double discharge = kSpeed * kWater.y * kWater.z;
  return {{{"Discharge, worst second, % off", worst_second(curves["Q"], discharge), 2},
           {"Level, likewise", worst_second(curves["H"], kWater.y), 3},
           {"Particles, worst step, % off", count, 3}},
          {{"Discharge, m³/s", "s", curves["Q"], {{0, discharge}, {session.time(), discharge}}}}};
}

// The gauges' swings are fitted by a wave that goes each way.
Result absorbed_waves(const Laboratory& lab) {
  constexpr glm::dvec3 kWater{6, 0.3, 0.08};
  constexpr double kHeight = 0.05;
  constexpr double kPeriod = 1.2;
  constexpr int kGauges = 14;
  const double k = wave_number(kPeriod, kWater.y, kG);
  Scene scene = test::tank(0.02, kWater + glm::dvec3(0, 0.2, 0), kWater);
  scene.container->friction = 0;
  scene.flume = {.wave_makers = {{.height = kHeight, .period = kPeriod}},
                 .absorbers = {{.length = 2 * pi / k}}};
  // They span a wavelength, over which the two waves are orthogonal.
  for (int gauge = 0; gauge < kGauges; ++gauge) {
    scene.probes.push_back({std::to_string(gauge),
                            ProbeKind::height,
                            {1.5 + 2 * pi / k * gauge / kGauges, 0, kWater.z / 2}});
  }
  Session session = lab.start(scene);
  auto curves = log_probes(session, 14 * kPeriod);
  std::complex<double> incident;
  std::complex<double> reflected;
  for (const Probe& gauge : scene.probes) {
    const auto swing = amplitude_of(since(curves[gauge.name], 10 * kPeriod), 2 * pi / kPeriod);
    incident += swing * std::polar(1.0 / kGauges, -k * gauge.at.x);
    reflected += swing * std::polar(1.0 / kGauges, k * gauge.at.x);
  }
  return {
      {{"Reflected, % of the incident wave", 100 * std::abs(reflected / incident), 10},
       {"Height a wavelength and a half out, % off", percent_off(2 * std::abs(incident), kHeight)}},
      {{"Depth at the first gauge, m", "s", curves["0"]}}};
}

Result periodic_flows(const Laboratory& lab) {
  constexpr double kDepth = 0.04;
  constexpr int kLayers = 10;
  constexpr double kSpacing = kDepth / kLayers;
  struct Flow {
    const char* name;
    glm::dvec3 gravity;
    double viscosity;
    bool has_lid;
  };
  Result result;
  for (const auto& [name, gravity, viscosity, has_lid] :
       {Flow{"Film", kG * glm::dvec3(std::sin(0.3), -std::cos(0.3), 0), 0.02, false},
        Flow{"Poiseuille", {1, 0, 0}, 0.002, true},
        Flow{"Poiseuille, with weight", {1, -kG, 0}, 0.002, true}}) {
    if (lab.is_quick && has_lid && gravity.y != 0) continue;
    const glm::dvec3 water(12 * kSpacing, kDepth, 6 * kSpacing);
    Scene scene = test::tank(kSpacing, water * glm::dvec3(1, has_lid ? 1 : 2, 1), water);
    scene.container->periodic = {true, false, true};
    scene.gravity = gravity;
    scene.fluids[0].physics.viscosity = viscosity;
    Session session = lab.start(scene);
    session.run_until(1);
    glm::dvec2 densities(0);  // at the seam and in the middle, summed over the steps
    while (session.time() < 2) {
      session.step(2);
      densities +=
          glm::dvec2(test::density_near(session, 0), test::density_near(session, water.x / 2));
    }

    const double across = has_lid ? kDepth : 2 * kDepth;  // a film is half of a channel
    const double curvature = gravity.x / viscosity;
    const auto theory = [&](double y) { return curvature * y * (across - y) / 2; };
    Plot plot{fmt::format("{}: speed, m/s", name), "height, m", {}};
    double worst = 0;
    for (int layer = 0; layer < kLayers; ++layer) {
      const double y = (layer + 0.5) * kSpacing;
      const Probe meter{"", ProbeKind::velocity, {0, y, 0}};  // on both seams
      plot.simulated.push_back({y, read(meter, session)});
      plot.reference.push_back({y, theory(y)});
      keep_worst(worst, 100 * (plot.simulated.back().y - theory(y)) / theory(across / 2));
    }
    const double discharge = curvature * cube(across) / 12 * kDepth / across * water.z;
    result.figures.insert(result.figures.end(),
                          {{fmt::format("{}: worst, % of the greatest speed", name), worst, 5},
                           {fmt::format("{}: discharge, % off", name),
                            percent_off(read({"", ProbeKind::discharge}, session), discharge), 5},
                           {fmt::format("{}: density at the seam, % off the middle's", name),
                            percent_off(densities.x, densities.y), 0.1}});
    result.plots.push_back(plot);
  }
  return result;
}

Result cylinder_wake(const Laboratory& lab) {
  constexpr double kSpacing = 0.01;
  constexpr double kDiameter = 10 * kSpacing;
  constexpr glm::dvec3 kWater{15 * kDiameter, 6 * kSpacing, 10 * kDiameter};
  const double speed = 0.35 * std::sqrt(kG * kWater.y);
  const double passage = kDiameter / speed;  // s
  Scene scene = channel(kSpacing, kWater, speed);
  scene.fluids[0].physics.viscosity = speed * kDiameter / 100;
  Obstacle& cylinder = scene.obstacles.emplace_back(
      cylinder_across({6 * kDiameter, 0, kWater.z / 2}, kDiameter / 2));
  cylinder.name = "cylinder";
  cylinder.rotation.x = 0;
  // A nudge, since a wake that starts symmetric takes long to find its street.
  cylinder.choreography.keyframes = {{2 * passage, {0, 0, 0.3 * kDiameter}}, {4 * passage}};
  scene.probes = {{.name = "drag", .kind = ProbeKind::force, .body = "cylinder"},
                  {.name = "across",
                   .kind = ProbeKind::velocity,
                   .at = {8 * kDiameter, kWater.y / 2, kWater.z / 2},
                   .axis = Axis::z}};
  Session session = lab.start(scene);
  auto curves = log_probes(session, 50 * passage);

  Curve across;
  for (const auto [t, v] : since(curves["across"], 25 * passage))
    across.push_back({t / passage - 25, v / speed});
  const double drag =
      mean_of(since(curves["drag"], 25 * passage)) / (500 * square(speed) * kDiameter * kWater.y);
  // The speed that the cylinder meets between walls, over the inflow's (Allen and Vincenti 1944).
  const double blockage = kDiameter / kWater.z;
  const double faster = 1 + 0.25 * drag * blockage + 0.82 * square(blockage);
  const double strouhal = fit(across, 2 * pi * 0.17).frequency / (2 * pi);
  return {{{"rms speed across the wake, over the inflow's", scatter_of(across), Limit{0.1, 1}},
           {"Strouhal number", strouhal / faster, Limit{0.9 * 0.164, 1.1 * 0.164}},
           {"Drag coefficient", drag / square(faster), Limit{0.8 * 1.34, 1.2 * 1.34}}},
          {{"Speed across the wake, over the inflow's", "diameters passed", across}}};
}

// The outlet is set to Bélanger's depth, which proves nothing by itself. But a jump that has any
// other ratio must travel, and then meets the water at another Froude number. So the ratio is held
// against that one.
Result hydraulic_jumps(const Laboratory& lab) {
  constexpr double kShallow = 0.05;
  constexpr double kToe = 1.6;
  constexpr double kLength = 4;
  constexpr double kWidth = 0.04;
  constexpr double kFrom = 1.5;  // s
  constexpr double kTo = 4.5;
  Result result;
  for (const double froude : {2.5, 4.0}) {
    const double speed = froude * std::sqrt(kG * kShallow);
    const double deep = kShallow * belanger(froude);
    Scene scene = channel(0.01, {kLength, deep, kWidth}, speed * kShallow / deep);
    scene.flume.inlets[0].inflow = {.speed = speed, .depth = kShallow};
    scene.blocks[0].min.x = kToe;
    scene.blocks.push_back({"", {0, 0, 0}, {kToe, kShallow, kWidth}, {speed, 0, 0}});
    scene.probes = {{"before", ProbeKind::height, {0.2, 0, kWidth / 2}},
                    {"after", ProbeKind::height, {kLength - 0.6, 0, kWidth / 2}}};
    Session session = lab.start(scene);
    session.run_until(kFrom);
    const double at_first = session.level().particles().count();
    auto curves = log_probes(session, kTo);
    const double before = mean_of(curves["before"]);
    const double after = mean_of(curves["after"]);
    const double gained = (session.level().particles().count() - at_first) * cube(scene.spacing);
    const double advance = gained / (kWidth * (after - before) * (kTo - kFrom));  // m/s, upstream
    const double met = (speed * kShallow / before + advance) / std::sqrt(kG * before);
    const std::string name = fmt::format("Froude number {}: ", froude);
    result.figures.insert(
        result.figures.end(),
        {{name + "ratio of depths, % off", percent_off(after / before, belanger(met)), 10},
         {name + "it travels upstream at, % of the inflow", 100 * advance / speed}});
    Plot& plot = result.plots.emplace_back(Plot{name + "depth, m", "m", {}});
    for (int k = 1; k < 80; ++k)
      plot.simulated.push_back(
          {kLength * k / 80, height_at(session, {kLength * k / 80, 0, kWidth / 2})});
  }
  return result;
}

Result broad_crested_weir(const Laboratory& lab) {
  constexpr double kCrest = 0.1;
  constexpr double kWidth = 0.04;
  Scene scene = channel(0.01, {1.5, 0.21, kWidth}, 0);
  scene.blocks[0].max.x = 0.7;
  scene.flume.inlets[0].inflow.discharge = 0.07 * kWidth;
  scene.flume.outlets[0].depth = 0;
  scene.obstacles = {cylinder_across({0.8, 0, 0}, kCrest),
                     test::box({1.05, 0, 0}, {0.5, 2 * kCrest, 1})};
  scene.probes = {{"H", ProbeKind::height, {0.4, 0, kWidth / 2}},
                  {"Q", ProbeKind::discharge, {1.05, 0, 0}}};
  Session session = lab.start(scene);
  auto curves = log_probes(session, 8);
  const double depth = mean_of(since(curves["H"], 5));
  const double flow = mean_of(since(curves["Q"], 5)) / kWidth;  // m^2/s
  const double head = depth - kCrest + square(flow / depth) / (2 * kG);
  return {{{"Discharge, % off the critical flow",
            percent_off(flow, std::sqrt(kG * cube(2 * head / 3))), 10}},
          {{"Discharge over the crest, m³/s", "s", curves["Q"]}}};
}

// A film is thinner than a particle, so the run-up is that of the water's edge: the highest point
// of the beach that a particle lies over. Its front is half a spacing beyond its centre.
Result solitary_run_up(const Laboratory& lab) {
  constexpr double kDepth = 0.2;
  constexpr double kSpacing = kDepth / 20;
  constexpr double kRun = 19.85;  // for each unit of rise
  constexpr double kFoot = 12 * kDepth;
  constexpr double kShore = kFoot + kRun * kDepth;
  Scene scene = test::tank(kSpacing, {kShore + 8 * kDepth, 2 * kDepth, 4 * kSpacing},
                           {kShore, kDepth, 4 * kSpacing});
  scene.container->friction = 0;
  scene.flume.wave_makers = {{.kind = WaveKind::solitary, .height = 0.094 * kDepth}};
  Obstacle& beach = scene.obstacles.emplace_back(test::box({kFoot, 0, 0}, {}));
  beach.shape = Shape::plane;
  beach.rotation.z = glm::degrees(std::atan(1 / kRun));
  scene.probes = {{"H", ProbeKind::height, {kFoot - 4 * kDepth, 0, 2 * kSpacing}}};
  Session session = lab.start(scene);
  Curve edge;
  auto curves = log_probes(session, 10.5, [&] {
    const double x = session.stage().origin.x + session.simulation().bounds().high.x + kSpacing / 2;
    edge.push_back({session.time(), (x - kShore) / kRun / kDepth});
  });
  const auto highest = [](std::span<const Point> curve) {
    return std::max_element(curve.begin(), curve.end(), [](Point a, Point b) { return a.y < b.y; })
        ->y;
  };
  const Curve& gauge = curves["H"];
  return {{{"The wave's height, in depths", (highest(gauge) - gauge.front().y) / kDepth},
           {"Run-up, in depths", highest(edge), Limit{0.8 * 0.288, 1.2 * 0.288}}},
          {{"Height of the water's edge, in depths", "s", edge}}};
}

Result still_loads(const Laboratory& lab) {
  const auto [ball, wall, moment, floor] = test::weigh_still_water(lab.backend, lab.method, 0.02);
  return {{{"Lift on a sunken ball, % off", percent_off(ball, 1), 4},
           {"Thrust on a wall, % off", percent_off(wall, 1), 4},
           {"Its moment, % off", percent_off(moment, 1)},
           {"Load on the tank, % off", percent_off(floor, 1)}},
          {}};
}

}  // namespace spindrift::validation
