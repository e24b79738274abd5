// Kernels that move particles' attributes about.
#pragma once

#include "backend/span.hpp"

namespace spindrift {

template <class T>
struct Gather {
  In<Index> order;
  In<T> from;
  Out<T> to;

  SPINDRIFT_KERNEL void operator()(Index i) const { to[i] = from[order[i]]; }
};

template <class T>
struct Fill {
  Out<T> values;
  T value;

  SPINDRIFT_KERNEL void operator()(Index i) const { values[i] = value; }
};

// An attribute's own values, and after them those that new particles take from their parents.
template <class T>
struct Inherit {
  In<T> own;
  In<T> of_parents;  // empty for zeros
  In<Index> parent;  // of each new one
  Out<T> to;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (i < own.size) {
      to[i] = own[i];
    } else {
      to[i] = of_parents.size > 0 ? of_parents[parent[i - own.size]] : T{};
    }
  }
};

struct CountUp {
  Out<Index> values;
  Index first;

  SPINDRIFT_KERNEL void operator()(Index i) const { values[i] = first + i; }
};

// Turns scanned keep-flags into the list of those kept.
struct ListKept {
  In<Index> kept_before;
  Out<Index> order;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (kept_before[i + 1] != kept_before[i]) order[kept_before[i]] = i;
  }
};

// In a two-scale simulation.
enum class Role : std::uint8_t { coarse, boundary, relaxing, fine, parent };

// A particle as the renderer sees it. shaders/particle.glsl has the same layout.
struct FrameParticle {
  static constexpr std::uint8_t kWhole = 240;
  static constexpr float kSpan = 8192;

  Vec3f position;    // m
  float neighbours;  // how many: about 30 in the bulk, and none for a lone drop
  float speed;       // m/s
  float pressure;    // Pa
  float density;     // kg/m^3
  Index body = 0;    // if it was asked for
  // Fractions, in parts of kWhole.
  std::uint8_t size = kWhole;   // its spacing, over the scene's
  std::uint8_t grain = kWhole;  // likewise, of the surface around it
  std::uint8_t share = kWhole;  // of it that counts as water
  std::uint8_t labels = 0;
  // Its ellipsoid, in parts of kSpan of its own spacing: where the centre lies from it, and then a
  // symmetric matrix of axes, as xx, yy, zz, xy, xz and yz. All 0 is a ball.
  std::int16_t shape[9] = {};
  std::int16_t is_buried = 0;  // so far from the air that it cannot be seen

  SPINDRIFT_KERNEL static std::uint8_t parts(float fraction) {
    return static_cast<std::uint8_t>(round_to_bits(kWhole * fraction));
  }
  SPINDRIFT_KERNEL int step_level() const { return labels % 16; }
  SPINDRIFT_KERNEL Role role() const { return static_cast<Role>(labels / 16); }
  SPINDRIFT_KERNEL void set_role(Role role) {
    labels = static_cast<std::uint8_t>(step_level() + 16 * static_cast<int>(role));
  }
};

// The particles as they were a little before the end of the last step.
struct PackFrame {
  In<Float4> position, velocity;
  In<float> density, pressure;
  In<Index> neighbours;  // empty before the first search
  In<Index> bodies;      // may be empty
  Out<FrameParticle> frame;
  float rewind;             // s
  In<Index> step_levels{};  // by group; may be empty
  Index group_size = 1;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f v = velocity[i].xyz;
    const float count = i < neighbours.size ? static_cast<float>(neighbours[i]) : 30;
    frame[i] = {position[i].xyz - rewind * v,   count, length(v), pressure[i], density[i],
                i < bodies.size ? bodies[i] : 0};
    if (i / group_size < step_levels.size)
      frame[i].labels = static_cast<std::uint8_t>(step_levels[i / group_size]);
  }
};

}  // namespace spindrift
