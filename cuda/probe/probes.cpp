#include "probe/probes.hpp"

#include "backend/launch.hpp"
#include "probe/probe_kernels.hpp"

namespace spindrift {
namespace {

constexpr float kRadius = 2.5F;  // spacings: enough particles to average out how they happen to lie

// The integral of the bump over the part of a disc that `counts`.
template <class Counts>
double area_of_disc(Vec3f centre, Vec3f normal, float radius, const Counts& counts) {
  constexpr int kSide = 24;
  Vec3f across = cross(normal, abs(normal.x) < 0.7F ? Vec3f{1, 0, 0} : Vec3f{0, 1, 0});
  across = radius / length(across) * across;
  double sum = 0;
  for (int i = 0; i < kSide * kSide; ++i) {
    const glm::vec2 unit = (2.0F * glm::vec2(i % kSide, i / kSide) + 1.0F) / float{kSide} - 1.0F;
    const Vec3f offset = unit.x * across + unit.y * cross(normal, across);
    if (counts(centre + offset)) sum += bump(offset, radius);
  }
  // A corner leaves a quarter of the whole, pi radius^2 / 3. With less, the probe is outside.
  return std::max(sum * square(2.0 / kSide), 0.2) * square(radius);
}

// Of the wall nearest to a point, if one is within `range`.
std::optional<Nearest> nearest_wall(std::span<const SolidView> solids, Vec3f point, float range) {
  std::optional<Nearest> nearest;
  for (const SolidView& solid : solids) {
    solid.walls_near(point, range, solid.start, [&](const Nearest& wall) {
      if (!nearest || wall.distance < nearest->distance) nearest = wall;
    });
  }
  return nearest;
}

double pressure_on_wall(const Simulation& simulation, std::span<const SolidView> solids, Vec3f at,
                        Vec3f normal) {
  const Particles& particles = simulation.particles();
  const auto spacing = static_cast<float>(simulation.spacing());
  const Buffer<Float4>& gradient = simulation.solids().walls().gradient_and_rate;
  if (gradient.size() != particles.count()) return 0;  // no step has been taken
  const WeightedSum force = reduce(
      particles.backend(), "probes", particles.count(),
      WeighWallForce{
          {}, particles.position, gradient, particles.pressure, at, normal, kRadius * spacing});
  // Where there is room for water, with wall behind it.
  const auto is_wall = [&](Vec3f point) {
    return !nearest_wall(solids, point + 0.5F * spacing * normal, 0) &&
           nearest_wall(solids, point, 0.5F * spacing);
  };
  return force.sum * cube(spacing) / area_of_disc(at, normal, kRadius * spacing, is_wall);
}

}  // namespace

double water_height(const Simulation& simulation, Vec3f at) {
  const Particles& particles = simulation.particles();
  const float radius = kRadius * static_cast<float>(simulation.spacing());
  const WeightedSum column = reduce(particles.backend(), "probes", particles.count(),
                                    WeighColumn{{}, particles.position, at, radius});
  double area = kPi * square(radius) / 3;
  if (const std::optional<Solid>& container = simulation.solids().container) {
    const SolidView tank = container->view(0);
    area = area_of_disc({at.x, tank.start.centre.y, at.z}, {0, 1, 0}, radius,
                        [&](Vec3f point) { return tank.is_clear_by(0, point); });
  }
  return column.weights * cube(simulation.spacing()) / area;
}

double water_pressure(const Simulation& simulation, Vec3f at) {
  const Particles& particles = simulation.particles();
  const Settings& settings = simulation.settings();
  const std::vector<SolidView> solids = simulation.solids().views();
  if (const auto wall = nearest_wall(solids, at, static_cast<float>(simulation.spacing() / 2))) {
    return pressure_on_wall(simulation, solids, at - wall->distance * wall->normal, wall->normal);
  }
  const WeightedSum around =
      reduce(particles.backend(), "probes", particles.count(),
             WeighPressure{{},
                           particles.position,
                           particles.pressure,
                           at,
                           kRadius * static_cast<float>(simulation.spacing()),
                           to_vec3f(settings.fluid.density * settings.gravity)});
  // Under water the weights add up to 15, and to 3 in a corner. A passing drop counts for less.
  return positive_part(around.sum / max(around.weights, 3.0F));
}

double water_front(const Simulation& simulation) {
  const Particles& particles = simulation.particles();
  if (particles.count() == 0) return 0;
  const Furthest front = reduce(particles.backend(), "probes", particles.count(),
                                FindFront{particles.position, simulation.neighbours().count});
  return (front.x > -kHuge ? front.x : simulation.bounds().high.x) + simulation.spacing() / 2;
}

}  // namespace spindrift
