// The film of water between a free body and what it lies against. Particles do not fit into it, or
// are wedged there, so these kernels stand in for it. docs/bodies.md has the method.
#pragma once

#include "solid/reaction_kernels.hpp"

namespace spindrift {

// One body's, in one step.
struct Film {
  Index solid;
  // Its y points away from the bed, and its centre is on the bed and on any side that is covered.
  Placement frame;
  Vec3f covered{};      // from 0 to 1, along each axis: how surely a face lies against a solid
  float on_bed;         // likewise, for its underside alone
  float bed_speed = 0;  // m/s, along y
  Vec3f open{};         // the shares of x and z, by how open the sides are that face along them
  FixedSum levels{}, weights{};  // for the mean level of the water beside it, in spacings
};

// The piece of a body's surface that one particle touches, or one node of the grid.
struct WetPatch {
  Vec3f at;          // m, in the film's frame
  Vec3f area;        // along the outward normal, over a particle's volume: 1/m
  float crowding;    // that area, over what it truly covers
  float exposed;     // see ReactToWalls
  float head;        // m: the height of water that makes its pressure
  float mass_ratio;  // of that water
};

// What both kernels need.
struct FilmSetting {
  InOut<Film> films;
  In<SolidView> solids;
  Reactions reactions;
  float spacing;  // m
  Vec3f up;
  float gravity;  // m/s^2

  SPINDRIFT_KERNEL float height_of(const Film& film, const WetPatch& patch) const {
    return dot(patch.at, film.frame.turn_to_local(up));
  }
};

// SPH's patches.
struct ParticlePatches {
  ReactToWalls water;

  // Calls visit(film, patch) for each body with a film that the particle touches.
  template <class Visit>
  SPINDRIFT_KERNEL void operator()(Index i, const FilmSetting& all, Visit visit) const {
    const Material<float> own = water.materials.of(i);
    const Wetting wetting{water.kernel, own.viscosity};
    if (water.clearance[i] >= wetting.range()) return;
    const Vec3f x = water.position[i].xyz;
    for (Index k = 0; k < all.films.size; ++k) {
      Film& film = all.films[k];
      auto walls = WallSums<float>::none(wetting.range());
      wetting.add<Geometry::any>(water.solids[film.solid], x, Vec3f::zero(), walls,
                                 [](const auto&...) {});
      if (walls.nearest >= wetting.range()) continue;
      const Vec3f area = -water.wall_scale[i] * film.frame.turn_to_local(walls.slopes.xyz);
      // A particle that is pressed against a wall or an edge still covers only a spacing squared.
      visit(film,
            WetPatch{film.frame.to_local(x) - walls.nearest * unit_vector(area), area,
                     max(all.spacing * length(area), 1.0F), water.exposed(i, film.solid, walls),
                     water.pressure[i] / (water.density * own.mass_ratio * all.gravity),
                     own.mass_ratio});
    }
  }
};

// Finds the level that the pressure on a body's sides stands for. Splashes count for nothing.
template <class Patches>
struct FindFilmLevels {
  Patches patches;
  FilmSetting all;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const float per_spacing = 1 / all.spacing;
    patches(i, all, [&](Film& film, const WetPatch& patch) {
      const float weight = square(all.spacing) * (square(patch.area.x) + square(patch.area.z)) *
                           min(per_spacing * patch.head, 1.0F);
      film.levels.add(weight * per_spacing * (all.height_of(film, patch) + patch.head));
      film.weights.add(weight);
    });
  }
};

// Along each covered axis, it takes back what still water at that level does through the particles,
// and gives Archimedes' force instead. Where all of the body is wet, the two are the same. The
// displaced volume is the flux of position through its open sides.
template <class Patches>
struct PressWithFilms {
  // A layer of particles under a body would bear it as sand does. So nearer to the bed than this,
  // in spacings, their pressure counts for nothing, and drag stands in for squeezing them out.
  // On the bed the same holds for the pressure from above, whose noise would hold the body down.
  static constexpr float kWedged = 2, kLoose = 3;
  // In weights of the displaced water, at the speed of a wave in water a spacing deep.
  static constexpr float kDrag = 1;

  Patches patches;
  FilmSetting all;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    patches(i, all, [&](const Film& film, const WetPatch& patch) {
      const float weights = film.weights.value();
      if (weights <= 0) return;
      const float level = all.spacing * film.levels.value() / weights;
      const float depth = positive_part(level - all.height_of(film, patch));
      take_back(film, patch, depth);

      const auto [x, y, z] = patch.at;
      const float submerged = min(2 * depth / all.spacing, 1.0F) / patch.crowding;
      buoy(film, patch, {x / 2, y, z}, submerged * film.open.x * x * patch.area.x);
      buoy(film, patch, {x, y, z / 2}, submerged * film.open.z * z * patch.area.z);
    });
  }

  SPINDRIFT_KERNEL void take_back(const Film& film, const WetPatch& patch, float depth) const {
    const bool faces_bed = film.on_bed > 0 && patch.area.y < 0;
    const float wedged = faces_bed ? ramp(patch.at.y / all.spacing, kLoose, kWedged) : 0;
    const float still = min(patch.head, depth);
    const float head = still + max(wedged, film.on_bed) * (patch.head - still);
    const Vec3f area = patch.exposed * patch.area;
    push(film, patch, patch.at, {depth * area.x, head * area.y, depth * area.z});
  }

  // For `volume` of the body, in particles, whose centre is `at`.
  SPINDRIFT_KERNEL void buoy(const Film& film, const WetPatch& patch, Vec3f at,
                             float volume) const {
    const Placement& frame = film.frame;
    const Vec3f velocity =
        all.solids[film.solid].velocity_at(frame.centre + frame.turn_to_world(at));
    const float rising = dot(velocity, frame.y_axis) - film.bed_speed;
    const Vec3f drag{0, -kDrag * film.on_bed * rising / sqrt(all.gravity * all.spacing), 0};
    push(film, patch, at, volume * frame.turn_to_local(all.up) + abs(volume) * drag);
  }

  // `volume` is the water whose weight it is, in particles.
  SPINDRIFT_KERNEL void push(const Film& film, const WetPatch& patch, Vec3f at,
                             Vec3f volume) const {
    const Vec3f felt{film.covered.x * volume.x, film.covered.y * volume.y,
                     film.covered.z * volume.z};
    all.reactions.answer(
        all.solids[film.solid], film.frame.centre + film.frame.turn_to_world(at),
        -all.reactions.dt * all.gravity * patch.mass_ratio * film.frame.turn_to_world(felt));
  }
};

}  // namespace spindrift
