#include "session/watch.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "session/instruments.hpp"

namespace spindrift {
namespace {

// The keys of the things that can do nothing where they are.
std::vector<std::string> outside_the_tank(const Session& session) {
  std::vector<std::string> keys;
  const std::optional<Solid>& tank = session.level().solids().container;
  if (!tank) return keys;
  const Scene& scene = session.scene();
  const Pose pose = tank->pose();
  const auto check = [&](const char* list, std::size_t k, const glm::dvec3& place, double reach) {
    const glm::dvec3 beyond = glm::abs(pose.to_local(place - session.stage().origin)) - pose.half;
    if (std::max({beyond.x, beyond.y, beyond.z}) > reach + scene.spacing / 2)
      keys.push_back(fmt::format("{}[{}]", list, k));
  };
  for (std::size_t k = 0; k < scene.emitters.size(); ++k)
    check("emitters", k, scene.emitters[k].nozzle.position, 0);
  for (std::size_t k = 0; k < scene.drains.size(); ++k)
    check("drains", k, scene.drains[k].position, scene.drains[k].radius);
  for (std::size_t k = 0; k < scene.probes.size(); ++k) {
    const Probe& probe = scene.probes[k];
    if (!probe.has_place()) continue;
    const glm::dvec3& origin = session.stage().origin;
    const Pose ride = ride_of(probe, session);
    // A gauge is a line, and a discharge is of a plane.
    glm::dvec3 offset = ride.to_local(pose.centre) - (probe.at - origin);
    if (probe.kind == ProbeKind::height) offset *= glm::dvec3(0, 1, 0);
    if (probe.kind == ProbeKind::discharge) offset[static_cast<int>(probe.axis)] = 0;
    if (probe.kind == ProbeKind::pressure || probe.kind == ProbeKind::velocity) offset = {};
    check("probes", k, origin + ride.to_world(probe.at - origin + offset), 0);
  }
  return keys;
}

// What a flume cannot have as it is asked for, by its key.
std::map<std::string, std::string> rounded_by_the_spacing(const Session& session) {
  std::map<std::string, std::string> all;
  const Scene& scene = session.scene();
  for (int axis = 0; scene.container && axis < 3; ++axis) {
    const double period = session.level().settings().period[axis];
    const double asked = scene.container->max[axis] - scene.container->min[axis];
    const std::string name(1, static_cast<char>('x' + axis));
    if (period > 0 && std::abs(period / asked - 1) > 0.005)
      all[name] = fmt::format(
          "The tank repeats along {} after {:g} m, not {:g}: that length must be "
          "an even number of spacings, and at least 4",
          name, period, asked);
  }
  const auto check = [&](const char* list, std::size_t k, double depth) {
    const std::string key = fmt::format("{}[{}].depth", list, k);
    if (depth > 0 && depth < scene.spacing)
      all[key] = fmt::format(
          "At {:.3g} s {} is {:g} m, which is under the spacing, so it is taken as {:g}",
          session.time(), key, depth, scene.spacing);
  };
  for (std::size_t k = 0; k < scene.flume.inlets.size(); ++k)
    check("inlets", k, scene.flume.inlets[k].inflow.depth);
  for (std::size_t k = 0; k < scene.flume.outlets.size(); ++k)
    check("outlets", k, scene.flume.outlets[k].depth);
  return all;
}

// The fastest of the solids that reach the water.
std::string crusher_of(const Session& session) {
  const Solids& solids = session.level().solids();
  const Bounds water = session.simulation().bounds();
  std::string name = session.scene().emitters.empty() ? "its own weight or speed" : "an emitter";
  if (!session.scene().flume.inlets.empty()) name = "an inlet";
  double fastest = 0;
  if (solids.container && solids.container->pose().half != solids.container->last_pose().half)
    name = "the tank";
  for (std::size_t k = 0; k < solids.obstacles.size(); ++k) {
    const Solid& solid = solids.obstacles[k];
    const double speed = solid.greatest_speed(1);
    const double reach = bounding_radius(solid.shape(), solid.pose().half);
    if (speed <= fastest || water.distance_to(to_vec3f(solid.pose().centre)) > reach) continue;
    fastest = speed;
    const std::string& own = session.scene().obstacles[k].name;
    name = fmt::format("obstacles[{}]{}", k, own.empty() ? "" : ", \"" + excerpt(own) + '"');
  }
  return name;
}

}  // namespace

std::vector<std::string> Watch::look_at(const Session& session) {
  std::vector<std::string> news;
  const auto is_new = [&](const std::string& subject) { return said_.insert(subject).second; };
  const Level& level = session.level();
  const double time = session.time();

  for (const std::string& key : outside_the_tank(session)) {
    if (is_new(key)) news.push_back(fmt::format("At {:.3g} s {} is outside the tank", time, key));
    if (key.starts_with("emitters")) said_.insert("blocked");
  }
  if (time == 0 && level.particles().count() == 0 && !session.scene().has_inflow() && is_new("dry"))
    news.emplace_back("There is no water: solids fill every block");

  const Scene& scene = session.scene();
  if (scene.solver.is_on_grid() && (scene.rts.enabled || scene.two_scale.enabled) && is_new("sph"))
    news.emplace_back(
        "Regional time stepping and two-scale belong to SPH, and do nothing while solver.method is "
        "flip");

  for (const auto& [subject, text] : rounded_by_the_spacing(session)) {
    if (is_new(subject)) news.push_back(text);
  }

  constexpr double kCrushed = 0.05;  // a mean compression that no solver leaves by itself
  const double compression = level.statistics().last_density_error;
  if (compression > std::max(kCrushed, 5 * level.settings().solver.density_error) &&
      is_new("crushed"))
    news.push_back(
        fmt::format("At {:.3g} s the water is crushed by {}, and has lost {:.0f}% of its volume; "
                    "it needs a way out",
                    time, crusher_of(session), 100 * compression));

  const int rollbacks = session.simulation().statistics().rollbacks;
  if (std::exchange(rollbacks_, rollbacks) < rollbacks)
    news.push_back(
        fmt::format("A step broke down near {:.3g} s; went back and took shorter ones", time));

  const SourceStatistics& sources = level.sources().statistics();
  if (sources.is_blocked() && is_new("blocked"))
    news.push_back(fmt::format(
        "At {:.3g} s an emitter cannot deliver its flow: its disc is outside the tank or in a "
        "solid, or the water has no room left",
        time));
  if (sources.is_paused && is_new("budget"))
    news.push_back(
        fmt::format("The {} have paused at {} particles; drain some, or raise sources.budget",
                    scene.flume.inlets.empty() ? "emitters" : "inlets", level.particles().count()));
  return news;
}

}  // namespace spindrift
