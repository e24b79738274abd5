#include "spray/spray.hpp"

#include <algorithm>

#include "backend/launch.hpp"

namespace spindrift {
namespace {

// Spray is found again after both of these: steps of SPH, and spacings at the driving speed.
constexpr int kLeastSteps = 5;
constexpr double kLeastTravel = 1.5;

constexpr double kWeightMemory = 0.3;  // s in which the thinning eases, once there is room

// Empty for a layer that has not been stepped as it is.
WaterView view_of(const Layer& layer) {
  const Level& level = layer.level;
  const Particles& particles = level.particles();
  if (level.neighbourhoods().facing.size() != particles.count()) return {};
  return {.position = particles.position,
          .velocity = particles.velocity,
          .id = particles.id,
          .facing = level.neighbourhoods().facing,
          .neighbours = level.neighbourhoods().neighbours,
          .cells = level.neighbourhoods().cells,
          .bounds = level.survey().bounds,
          .materials = particles.materials(level.settings().fluids.front().viscosity),
          .share = layer.share,
          .spacing = static_cast<float>(level.spacing())};
}

}  // namespace

void Spray::follow() {
  const Level& coarse = water_.coarse();
  const double elapsed = coarse.time() - time_;
  if (!settings.enabled) {
    time_ = coarse.time();
    particles_.resize(0);
    statistics_.particles = 0;
    return;
  }
  if (++steps_ < (coarse.settings().solver.is_on_grid() ? 1 : kLeastSteps) ||
      elapsed * coarse.scales().driving_speed < kLeastTravel * coarse.spacing())
    return;
  steps_ = 0;
  time_ = coarse.time();
  advance(static_cast<float>(elapsed));
}

void Spray::advance(float dt) {
  water_.edit_layer(0).follow_particles();
  const std::vector<Layer> layers = water_.layers();
  const std::array views{view_of(layers[0]), layers.size() > 1 ? view_of(layers[1]) : WaterView()};
  const Index old = particles_.size();
  const std::array first_source{old, old + views[0].position.size};
  const auto marks = [&](std::size_t layer) -> InOut<float> {
    return water_.edit_layer(layer).edit_particles().surface_marks();
  };
  ++tick_;
  first_.resize(first_source[1] + views[1].position.size + 1);
  move({views[0], views[1]}, dt);
  for (std::size_t k = 0; k < layers.size(); ++k)
    count_births(views.at(k), marks(k), first_source.at(k), dt);
  backend_.exclusive_scan("spray", first_);
  survivors_.copy_from(In<Index>(first_).part(old, old + 1));
  const Index total = first_.download_last();
  const Index survivors = survivors_.read();

  kept_.resize(min(total, budget()));
  const In<Index> first = first_;
  const auto thinning = [&](Index from) {
    return Thinning{first.part(from, first.size), total, kept_.size(),
                    total > 0 ? Random(tick_, 0).bits() % total : 0, kept_};
  };
  for_each(backend_, "spray", old, KeepSpray{thinning(0), particles_}, 4);
  for (std::size_t k = 0; k < layers.size(); ++k) {
    for_each(backend_, "spray", views.at(k).position.size,
             EmitSpray{thinning(first_source.at(k)), views.at(k), marks(k),
                       water_.coarse().solids().on_device(), static_cast<float>(statistics_.weight),
                       static_cast<float>(settings.radius), static_cast<float>(settings.scatter),
                       dt, tick_},
             4);
  }
  if (settings.mass_transfer || transfer_.borrowed() > 0) {
    transfer_.give_back(water_.edit_layer(0), particles_.download());
    if (settings.mass_transfer) transfer_.borrow(water_.edit_layer(0), kept_.download());
  }
  particles_.swap(kept_);

  // The next are born as thin as these have been made, or the young would crowd out the old.
  const double fill = static_cast<double>(total) / budget();
  statistics_.emitted += statistics_.weight * (total - survivors);
  statistics_.weight =
      std::max(1.0, statistics_.weight *
                        (fill > 1 ? fill : std::pow(fill, std::min(dt / kWeightMemory, 1.0))));
  statistics_.particles = particles_.size();
  statistics_.borrowed = transfer_.borrowed();
}

void Spray::move(const WaterLayers& layers, float dt) {
  const Level& coarse = water_.coarse();
  SidePlanes outlets;  // a little before where the water is seen to end, which foam would cling to
  for (const Outlet& outlet : coarse.sources().settings.flume.outlets)
    outlets.add(
        plane_of(outlet.side, coarse.solids().container.value().pose(), 1.5 * coarse.spacing()));
  for_each(backend_, "spray", particles_.size(),
           MoveSpray{.spray = particles_,
                     .lives = first_,
                     .water = layers,
                     .air = air(),
                     .solids = coarse.solids().on_device(),
                     .gravity = to_vec3f(coarse.settings().gravity),
                     .density = static_cast<float>(coarse.settings().rest_density()),
                     .droplet_life = static_cast<float>(settings.droplet_life),
                     .foam = static_cast<float>(settings.foam),
                     .foam_life = static_cast<float>(settings.foam_life),
                     .rise_speed = static_cast<float>(settings.rise_speed),
                     .dt = dt,
                     .outlets = outlets,
                     .period = coarse.period()},
           32);
}

void Spray::count_births(const WaterView& water, InOut<float> marks, Index first, float dt) {
  // Finer particles tear the same water into more pieces, with more area. So a particle emits by
  // its volume, as a piece of a sheet of one thickness.
  const double area = cube(double{water.spacing}) / settings.thickness / statistics_.weight;
  for_each(backend_, "spray", water.position.size,
           CountSpray{.water = water,
                      .mark = marks,
                      .births = Out<Index>(first_).part(first, first + water.position.size),
                      .droplets = static_cast<float>(settings.rate * area * dt),
                      .bubbles = static_cast<float>(settings.bubbles * area),
                      .density_ratio = static_cast<float>(settings.density_ratio),
                      .density_factor = static_cast<float>(settings.density_factor),
                      .least_speed = static_cast<float>(settings.least_speed),
                      .speed_factor = static_cast<float>(settings.speed_factor),
                      .hysteresis = static_cast<float>(settings.hysteresis),
                      .dt = dt,
                      .tick = tick_},
           2);
}

Index Spray::budget() const {
  if (settings.budget > 0) return static_cast<Index>(settings.budget);
  return max(water_.coarse().particles().count() + water_.statistics().fine_particles, 1U);
}

Air Spray::air() {
  std::vector<Spot> gusts;
  for (const ForceField& field : water_.coarse().sources().settings.fields) {
    if (field.kind == FieldKind::wind) gusts.push_back(spot_of(field));
  }
  gusts_.assign(std::move(gusts));
  return {to_vec3f(settings.wind), gusts_};
}

}  // namespace spindrift
