// Kernels that give each block of space, and then each group of particles, its step level. A block
// is an occupied cell. Level n is updated once in 2^n steps.
#pragma once

#include "base/settings.hpp"
#include "search/cell_index.hpp"
#include "solid/shape.hpp"
#include "sph/relative_density.hpp"

namespace spindrift {

// Gives a block the highest level at which its water stays near where it was last updated. For a
// time t between updates, with speed v and acceleration a, that asks for
//
//     v t + a t² / 2 ≤ travel
//
// which stands for the criteria of Goswami and Batty (section 3.1, Eq. 1 to 3).
struct RateBlocks {
  CellIndex blocks;
  In<Float4> position, velocity;
  InOut<Float4> rated_velocity;  // when it was last rated
  In<SolidView> solids;
  Out<Index> level;
  Index top_level;
  float travel;       // m
  float spacing;      // m
  float dt, elapsed;  // s: the step, and since the last rating

  // Neighbour lists go stale by motion within the water, not by that of the whole, so less of that
  // is allowed.
  static constexpr float kStrain = 0.5F;  // of `travel`
  static constexpr float kWarning = 5;    // spacings ahead of a solid that moves

  SPINDRIFT_KERNEL void operator()(Index block) const {
    if (block >= blocks.cell_count()) return;
    Bounds velocities;
    Vec3f change = Vec3f::zero();
    const Index begin = blocks.first_place[block];
    const Index end = blocks.first_place[block + 1];
    for (Index place = begin; place < end; ++place) {
      const Index i = blocks.particle_at(place);
      const Vec3f v = velocity[i].xyz;
      velocities = merge(velocities, {v, v});
      change += v - rated_velocity[i].xyz;
      rated_velocity[i].xyz = v;
    }
    const float speed = 0.5F * length(velocities.high + velocities.low);
    const float strain = max(0.5F * length(velocities.high - velocities.low),
                             speed_of_solids(position[blocks.particle_at(begin)].xyz));
    const float acceleration = length(change) / (static_cast<float>(end - begin) * elapsed);

    Index found = 0;
    for (float time = 2 * dt; found < top_level; ++found, time *= 2) {
      if (time * (speed + 0.5F * time * acceleration) > travel) break;
      if (time * strain > kStrain * travel) break;
    }
    level[block] = found;
  }

  SPINDRIFT_KERNEL float speed_of_solids(Vec3f point) const {
    float fastest = 0;
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      if (!solid.is_moving()) continue;
      solid.walls_near(point, kWarning * spacing, solid.start, [&](const Nearest& wall) {
        fastest = max(fastest, length(solid.surface_velocity(wall.normal, point)));
      });
    }
    return fastest;
  }
};

// Lowers each block to at most `rise` levels above any that it touches. With a rise of 0, that
// surrounds busy water with a buffer of its own level.
struct SpreadLevels {
  CellIndex blocks;
  In<Index> level;
  Out<Index> new_level;
  Index rise;

  SPINDRIFT_KERNEL void operator()(Index block) const {
    if (block >= blocks.cell_count()) return;
    Index lowest = level[block];
    for (Index column = 0; column < kRunsPerCell && lowest >= rise + 1; ++column) {
      const Run run = blocks.runs[block * kRunsPerCell + column];
      if (run.begin == run.end) continue;
      // A run has up to three cells.
      const Index first = blocks.cell_of_place[run.begin];
      const Index last = blocks.cell_of_place[run.end - 1];
      lowest = min(lowest, rise + min(min(level[first], level[last]), level[(first + last) / 2]));
    }
    new_level[block] = lowest;
  }
};

// A group takes the lowest level of its particles' blocks. Until the next major step it only falls.
// It is promoted to level 0 if its density error grows, or if topology is keeping it from others.
struct RateGroups {
  In<Index> cell_of;
  In<Index> block_level, pairs_remembered;  // either may be empty
  RelativeDensity densities;
  InOut<Index> level;
  Out<Index> sort_key, groups;
  Index particles, group_size;
  bool is_major;
  float most_error;  // its mean compression

  SPINDRIFT_KERNEL void operator()(Index group) const {
    Index lowest = is_major ? RtsSettings::kMostLevels : level[group];
    Index remembered = 0;
    float error = 0;
    for (Index i = group * group_size; i < min((group + 1) * group_size, particles); ++i) {
      if (block_level.size > 0) lowest = min(lowest, block_level[cell_of[i]]);
      if (pairs_remembered.size > 0) remembered += pairs_remembered[i];
      error += positive_part(densities.less_offset(SingleLane<true>{i}) - 1);
    }
    if (remembered > 0 || error > most_error * static_cast<float>(group_size)) lowest = 0;
    level[group] = sort_key[group] = lowest;
    groups[group] = group;
  }
};

struct LevelCounts {
  Index up_to[RtsSettings::kMostLevels] = {};  // groups at each level or below
};

struct CountLevels {
  using Value = LevelCounts;
  In<Index> level;

  SPINDRIFT_KERNEL Value operator()(Index group) const {
    Value counts;
    for (Index n = 0; n < RtsSettings::kMostLevels; ++n)
      counts.up_to[n] = level[group] <= n ? 1 : 0;
    return counts;
  }

  SPINDRIFT_KERNEL static Value combine(Value a, const Value& b) {
    for (Index n = 0; n < RtsSettings::kMostLevels; ++n) a.up_to[n] += b.up_to[n];
    return a;
  }
};

}  // namespace spindrift
