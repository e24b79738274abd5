// Kernels that emit spray (Onderik, sections 4.1 and 6), move it (with Ihmsen et al. 2012), and
// keep it within its budget.
#pragma once

#include "base/random.hpp"
#include "solid/collision_kernels.hpp"
#include "source/flume_kernels.hpp"
#include "spray/spray_particle.hpp"
#include "spray/surroundings.hpp"

namespace spindrift {

// Marks the particles of the surface, and counts what each emits: droplets while it is there, and
// bubbles when it is drawn under. A mark is the time since it changed, and negative inside.
struct CountSpray {
  WaterView water;
  InOut<float> mark;  // s
  Out<Index> births;
  float droplets, bubbles;  // from one particle, at the most
  float density_ratio, density_factor, least_speed, speed_factor, hysteresis;  // see SpraySettings
  float dt;                                                                    // s
  Index tick;

  // The exposure from which a particle is at the surface, and the hysteresis on either side of
  // that.
  static constexpr float kThreshold = 0.13F, kMargin = 0.06F;
  static constexpr float kMostBirths = 60;  // so that no sum of them overflows

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const auto facing = Facing<float>::decode(float_of(water.facing[i]));
    const bool was_surface = mark[i] > 0;
    const float margin = kMargin * positive_part(1 - abs(mark[i]) / hysteresis);
    const bool is_surface =
        exposure_of(facing) > kThreshold + (was_surface ? -margin : margin);  // Eq. 9
    mark[i] = (is_surface ? 1.0F : -1.0F) * (is_surface == was_surface ? abs(mark[i]) + dt : 1e-9F);
    births[i] = 0;
    if (!is_surface && !was_surface) return;

    // Eq. 19 and 18.
    const float by_speed =
        speed_factor * positive_part(length(water.velocity[i].xyz) - least_speed);
    const float by_density = density_factor * positive_part(density_ratio - 1 + facing.lack);
    const float expected = is_surface ? droplets * min(by_density * by_speed, 1.0F)  // Eq. 20
                                      : bubbles * min(by_speed, 1.0F);
    births[i] = static_cast<Index>(min(expected * water.share(i), kMostBirths) +
                                   0.9999F * Random(water.id[i], tick).unit());
  }
};

// Fits `total` candidates, old spray and new, into `room` slots. Every so many are kept, so that
// all ages and all places lose alike.
struct Thinning {
  In<Index> first;  // candidate, of each source, and one more
  Index total, room;
  Index phase;  // under `total`
  Out<SprayParticle> kept;

  SPINDRIFT_KERNEL Run slots_of(Index source) const {
    const Run own{first[source], first[source + 1]};
    return own.begin == own.end || room == total ? own : Run{slot(own.begin), slot(own.end)};
  }
  SPINDRIFT_KERNEL Index slot(Index candidate) const {
    return static_cast<Index>((std::uint64_t{candidate} * room + phase) / total);
  }
  SPINDRIFT_KERNEL float gain() const {
    return static_cast<float>(total) / static_cast<float>(room);
  }
};

struct KeepSpray {
  Thinning thinning;
  In<SprayParticle> spray;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Run slots = thinning.slots_of(i);
    if (slots.begin == slots.end) return;
    thinning.kept[slots.begin] = spray[i];
    thinning.kept[slots.begin].weight *= thinning.gain();
  }
};

// Keeps a particle that goes from one point to another out of the solids. Says if it met one.
SPINDRIFT_ROUTINE bool collide_spray(In<SolidView> solids, Vec3f from, SprayParticle& spray,
                                     float spacing, float dt) {
  const MoveAndCollide<Geometry::any> rules{{}, {}, {}, solids, {}, 0, spacing, dt};
  Pushed particle{spray.position, spray.velocity, kSkin * spacing};
  particle.reactions.dt = dt;
  rules.collide_with_all(from, particle);
  spray.position = particle.position;
  spray.velocity = particle.velocity;
  return dot(particle.last_normal, particle.last_normal) > 0;
}

struct EmitSpray {
  Thinning thinning;
  WaterView water;
  In<float> mark;
  In<SolidView> solids;
  float weight;
  float radius, scatter;  // see SpraySettings
  float dt;               // s
  Index tick;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Run slots = thinning.slots_of(i);
    for (Index slot = slots.begin; slot < slots.end; ++slot) {
      Random random(water.id[i] + 0x632BE5ABU * (slot - slots.begin + 1), tick);
      const Vec3f x = water.position[i].xyz;
      const Vec3f v = water.velocity[i].xyz;
      SprayParticle& born = thinning.kept[slot];
      born = {.position = x + water.spacing * random.vector(),
              .radius = radius * (0.5F + random.unit()),
              .velocity = v,
              .life = 1,
              .weight = weight * thinning.gain(),
              .age = 0,
              .kind = mark[i] > 0 ? SprayKind::droplet : SprayKind::bubble,
              .seed = random.bits()};
      if (born.kind == SprayKind::droplet) {
        const Vec3f outward = -1.0F * Facing<float>::decode(float_of(water.facing[i])).slope;
        born.position += water.spacing * outward;
        born.velocity += scatter * length(v) * (outward + random.vector());
      }
      collide_spray(solids, x, born, water.spacing, dt);
    }
  }
};

struct MoveSpray {
  InOut<SprayParticle> spray;
  Out<Index> lives;
  WaterLayers water;
  Air air;
  In<SolidView> solids;
  Vec3f gravity;                                    // m/s^2
  float density;                                    // kg/m^3, of a droplet
  float droplet_life, foam, foam_life, rise_speed;  // see SpraySettings
  float dt;                                         // s
  SidePlanes outlets;
  Period period;

  static constexpr float kSurface = 0.5F;  // the fill there, and its height in spacings
  static constexpr float kAdrift = 0.04F;  // a fill that carries no foam
  static constexpr float kOnSolid = 0.1F;  // s that a droplet lasts once it has hit one

  SPINDRIFT_KERNEL void operator()(Index i) const {
    SprayParticle own = spray[i];
    const Vec3f from = own.position;
    const bool flies = own.kind == SprayKind::droplet;
    flies ? fly(own) : static_cast<void>(own.position += dt * own.velocity);
    const WaterSample sample = water.at(own.position, !flies);
    if (flies && sample.fill > kSurface && !sample.is_drop) {
      const bool leaves_foam = Random(own.seed, 0).unit() < foam;
      if (leaves_foam) ride(own, sample);
      own.life = leaves_foam ? 1 : 0;
    } else if (!flies) {
      sample.fill > kAdrift && !sample.is_drop ? ride(own, sample)
                                               : static_cast<void>(own.kind = SprayKind::droplet);
    }
    if (outlets.clearance(own.position) < 0) own.life = 0;
    const Vec3f way = own.position - from;
    own.position = period.wrap(own.position);
    const bool has_hit = collide_spray(solids, period.repeats() ? own.position - way : from, own,
                                       water.coarse.spacing, dt);
    if (has_hit && own.kind == SprayKind::droplet)
      own.life = min(own.life, kOnSolid / droplet_life);
    own.life -= dt / lifetime(own);
    own.age += dt;
    spray[i] = own;
    lives[i] = own.life > 0 ? 1 : 0;
  }

  // Onderik's Eq. 21 and 22. Drag is implicit, so it is stable at any step, and the terminal speed
  // is exact.
  SPINDRIFT_KERNEL void fly(SprayParticle& own) const {
    const Vec3f wind = air.velocity_at(own.position);
    const Vec3f before = own.velocity;
    const float grip = dt * Air::drag(own.radius, length(wind - before), density);
    own.velocity = 1 / (1 + grip) * (before + dt * gravity + grip * wind);
    own.position += 0.5F * dt * (before + own.velocity);
  }

  // Foam goes with the surface. Under it, it is a bubble, which rises no faster than Stokes's law
  // allows.
  SPINDRIFT_KERNEL void ride(SprayParticle& own, const WaterSample& sample) const {
    own.velocity = sample.velocity;
    own.kind = sample.is_exposed ? SprayKind::foam : SprayKind::bubble;
    if (sample.is_exposed) {
      own.position += 0.5F * (kSurface * sample.spacing - sample.height) * sample.outward;
      return;
    }
    const float stokes = 2 * square(own.radius) * length(gravity) / (9 * sample.viscosity + 1e-12F);
    const float lively = 0.7F + 0.6F * Random(own.seed, 1).unit();
    own.velocity -= min(lively * rise_speed, stokes) * unit_vector(gravity);
  }

  // Some foam lasts much longer than the rest, and a bubble that is trapped still goes at last.
  SPINDRIFT_KERNEL float lifetime(const SprayParticle& own) const {
    if (own.kind == SprayKind::droplet) return droplet_life;
    if (own.kind == SprayKind::bubble) return 5 * foam_life;
    return foam_life * (0.25F + 2.25F * square(Random(own.seed, 2).unit()));
  }
};

}  // namespace spindrift
