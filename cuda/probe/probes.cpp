#include "probe/probes.hpp"

#include "backend/launch.hpp"
#include "probe/probe_kernels.hpp"

namespace spindrift {
namespace {

constexpr float kRadius = 2.5F;  // spacings: enough particles to average out how they happen to lie

// The integral of the bump over the part of a disc that is in a tank. Unturned, the disc is level.
double area_within(const SolidView& tank, Vec3f centre, const glm::dquat& turned, float radius) {
  constexpr int kSide = 24;
  double sum = 0;
  for (int i = 0; i < kSide * kSide; ++i) {
    const glm::vec2 unit = (2.0F * glm::vec2(i % kSide, i / kSide) + 1.0F) / float{kSide} - 1.0F;
    const Vec3f offset = to_vec3f(turned * glm::dvec3(radius * unit.x, 0, radius * unit.y));
    if (tank.is_clear_by(0, centre + offset)) sum += bump(offset, radius);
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

// The fine one where no coarse water is in reach. `weigh` adds a layer to the caller's sums, and
// says whether it had any weight.
template <class Weigh>
float radius_after(std::span<const Layer> layers, const Weigh& weigh) {
  float radius = 0;
  for (bool is_found = false; const Layer& layer : layers) {
    if (!is_found) radius = kRadius * static_cast<float>(layer.level.spacing());
    is_found = weigh(layer, radius) || is_found;
  }
  return radius;
}

}  // namespace

double water_height(std::span<const Layer> layers, Vec3f at, const glm::dquat& turned) {
  const Vec3f up = to_vec3f(turned * glm::dvec3(0, 1, 0));
  double volume = 0;
  const float radius = radius_after(layers, [&](const Layer& layer, float reach) {
    const Particles& particles = layer.level.particles();
    const WeighColumn column{layer.share, particles.position, at, up, reach};
    volume += cube(layer.level.spacing()) *
              reduce(particles.backend(), "probes", particles.count(), column).weights;
    return volume > 0;
  });
  const std::optional<Solid>& container = layers[0].level.solids().container;
  if (!container) return volume / (kPi * square(radius) / 3);
  const SolidView tank = container->view(0);
  return volume / area_within(tank, at + dot(tank.start.centre - at, up) * up, turned, radius);
}

double water_pressure(std::span<const Layer> layers, Vec3f at) {
  const Level& coarse = layers[0].level;
  const Settings& settings = coarse.settings();
  const auto spacing = static_cast<float>(coarse.spacing());
  const Nearest wall = nearest_wall(coarse.solids().views(), at, kRadius * spacing)
                           .value_or(Nearest{.distance = kHuge, .normal = Vec3f::zero()});
  if (wall.distance < -spacing / 2) return 0;

  glm::dvec3 sums(0);  // of pressure, head and weight, times the volume
  const float radius = radius_after(layers, [&](const Layer& layer, float reach) {
    const Particles& particles = layer.level.particles();
    const WeighPressure::Value part = reduce(
        particles.backend(), "probes", particles.count(),
        WeighPressure{layer.share, particles.position, particles.pressure, at, reach, wall.normal,
                      wall.distance, to_vec3f(settings.rest_density() * settings.gravity),
                      particles.materials()});
    sums += cube(layer.level.spacing()) * glm::dvec3(part.pressure, part.head, part.weights);
    return sums.z > 0;
  });
  // Water that falls has no pressure, and its weight bears on nothing below it.
  const double head = std::min(sums.y, 2 * sums.x);
  // Under water the weights add up to 15 particles, and to nearly 2 in a corner. A passing drop
  // counts for less.
  return std::max(0.0, (sums.x + head) / std::max(sums.z, 1.5 * cube(radius / kRadius)));
}

std::optional<glm::dvec3> water_velocity(std::span<const Layer> layers, Vec3f at) {
  constexpr float kLeastFill = 0.15F;  // a corner has an eighth
  const double spacing = layers[0].level.spacing();
  FlowFit fit;
  for (const Layer& layer : layers) {
    const Particles& particles = layer.level.particles();
    fit = fit + reduce(particles.backend(), "probes", particles.count(),
                       FitFlow{layer.share, particles.position, particles.velocity,
                               layer.level.period(), at, static_cast<float>(1 / spacing),
                               static_cast<float>(cube(layer.level.spacing() / spacing))});
  }
  const FlowSample flow = fit.solve(static_cast<float>(spacing));
  return flow.fill > kLeastFill ? std::optional(to_dvec3(flow.velocity)) : std::nullopt;
}

double water_discharge(std::span<const Layer> layers, Vec3f at, Vec3f normal, double speed) {
  const double reach = 2 * layers[0].level.spacing();
  double discharge = 0;
  for (const Layer& layer : layers) {
    const Particles& particles = layer.level.particles();
    const WeighCrossing slab{layer.share, layer.level.rewind_by(0),  at,
                             normal,      static_cast<float>(speed), static_cast<float>(reach)};
    discharge += cube(layer.level.spacing()) / reach *
                 reduce(particles.backend(), "probes", particles.count(), slab).weights;
  }
  return discharge;
}

double water_front(std::span<const Layer> layers) {
  const Level& coarse = layers[0].level;
  if (coarse.particles().count() == 0) return 0;
  std::optional<double> front;
  for (const Layer& layer : layers) {
    const Level& level = layer.level;
    const Particles& particles = level.particles();
    const Furthest furthest =
        reduce(particles.backend(), "probes", particles.count(),
               FindFront{particles.position, level.neighbourhoods().counts(), layer.share});
    const double x = furthest.x + level.spacing() / 2;
    if (furthest.x > -kHuge) front = std::max(front.value_or(x), x);
  }
  return front.value_or(coarse.survey().bounds.high.x + coarse.spacing() / 2);
}

}  // namespace spindrift
