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

struct Reading {
  double sum = 0, weights = 0;  // each particle's, times its volume
  float radius = 0;             // m
};

// Adds up a kernel over the layers. It takes the fine radius where no coarse water is in reach.
template <class KernelFor>
Reading weigh(std::span<const Layer> layers, const KernelFor& kernel_for) {
  Reading reading;
  for (const Layer& layer : layers) {
    const Particles& particles = layer.simulation.particles();
    const double spacing = layer.simulation.spacing();
    if (reading.weights == 0) reading.radius = kRadius * static_cast<float>(spacing);
    const WeightedSum part =
        reduce(particles.backend(), "probes", particles.count(), kernel_for(layer, reading.radius));
    reading.sum += part.sum * cube(spacing);
    reading.weights += part.weights * cube(spacing);
  }
  return reading;
}

double pressure_on_wall(std::span<const Layer> layers, std::span<const SolidView> solids, Vec3f at,
                        Vec3f normal) {
  const auto gradient = [](const Layer& layer) -> In<Float4> {
    return layer.simulation.solids().walls().gradient_and_rate;
  };
  if (gradient(layers[0]).size != layers[0].simulation.particles().count())
    return 0;  // no step yet
  const Reading force = weigh(layers, [&](const Layer& layer, float radius) {
    const Particles& particles = layer.simulation.particles();
    return WeighWallForce{
        {layer.share}, particles.position, gradient(layer), particles.pressure, at, normal, radius};
  });
  // Where there is room for water, with wall behind it.
  const float gap = 0.5F * force.radius / kRadius;
  const auto is_wall = [&](Vec3f point) {
    return !nearest_wall(solids, point + gap * normal, 0) && nearest_wall(solids, point, gap);
  };
  return force.sum / area_of_disc(at, normal, force.radius, is_wall);
}

}  // namespace

double water_height(std::span<const Layer> layers, Vec3f at) {
  const Reading column = weigh(layers, [&](const Layer& layer, float radius) {
    return WeighColumn{{layer.share}, layer.simulation.particles().position, at, radius};
  });
  double area = kPi * square(column.radius) / 3;
  if (const std::optional<Solid>& container = layers[0].simulation.solids().container) {
    const SolidView tank = container->view(0);
    area = area_of_disc({at.x, tank.start.centre.y, at.z}, {0, 1, 0}, column.radius,
                        [&](Vec3f point) { return tank.is_clear_by(0, point); });
  }
  return column.weights / area;
}

double water_pressure(std::span<const Layer> layers, Vec3f at) {
  const Simulation& coarse = layers[0].simulation;
  const Settings& settings = coarse.settings();
  const std::vector<SolidView> solids = coarse.solids().views();
  const Reading around = weigh(layers, [&](const Layer& layer, float radius) {
    const Particles& particles = layer.simulation.particles();
    return WeighPressure{{layer.share},
                         particles.position,
                         particles.pressure,
                         at,
                         radius,
                         to_vec3f(settings.fluid.density * settings.gravity),
                         particles.materials()};
  });
  const float spacing = around.radius / kRadius;
  if (const auto wall = nearest_wall(solids, at, spacing / 2)) {
    return pressure_on_wall(layers, solids, at - wall->distance * wall->normal, wall->normal);
  }
  // Under water the weights add up to 15 particles, and to 3 in a corner. A passing drop counts for
  // less.
  return std::max(0.0, around.sum / std::max(around.weights, 3.0 * cube(spacing)));
}

double water_front(std::span<const Layer> layers) {
  const Simulation& coarse = layers[0].simulation;
  if (coarse.particles().count() == 0) return 0;
  std::optional<double> front;
  for (const auto& [simulation, share] : layers) {
    const Particles& particles = simulation.particles();
    const Furthest furthest =
        reduce(particles.backend(), "probes", particles.count(),
               FindFront{particles.position, simulation.neighbours().count, share});
    const double x = furthest.x + simulation.spacing() / 2;
    if (furthest.x > -kHuge) front = std::max(front.value_or(x), x);
  }
  return front.value_or(coarse.bounds().high.x + coarse.spacing() / 2);
}

double water_height(const Simulation& simulation, Vec3f at) {
  return water_height(std::array{Layer{simulation}}, at);
}

double water_pressure(const Simulation& simulation, Vec3f at) {
  return water_pressure(std::array{Layer{simulation}}, at);
}

double water_front(const Simulation& simulation) {
  return water_front(std::array{Layer{simulation}});
}

}  // namespace spindrift
