// Kernels that move particles' attributes about.
#pragma once

#include "mixture/materials.hpp"

namespace spindrift {

struct NewParticle {
  Vec3f position;    // m
  Vec3f velocity{};  // m/s
  Recipe recipe{};
};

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

// Several attributes, for one launch to work on. Each has a buffer to read and one to write.
struct AttributeBatch {
  static constexpr Index kMost = 16;

  template <class T>
  struct OfType {
    In<T> from[kMost];
    Out<T> to[kMost];
    Index count = 0;

    void add(In<T> source, Out<T> target) {
      from[count] = source;
      to[count++] = target;
    }

    template <class Visit>
    SPINDRIFT_KERNEL void for_each(Visit visit) const {
      for (Index k = 0; k < count; ++k) visit(from[k], to[k]);
    }
  };

  OfType<Index> wholes;
  OfType<float> reals;
  OfType<Float4> vectors;

  void add(In<Index> from, Out<Index> to) { wholes.add(from, to); }
  void add(In<float> from, Out<float> to) { reals.add(from, to); }
  void add(In<Float4> from, Out<Float4> to) { vectors.add(from, to); }
  bool is_full() const { return wholes.count + reals.count + vectors.count == kMost; }

  // Calls visit(from, to) for each.
  template <class Visit>
  SPINDRIFT_KERNEL void for_each(Visit visit) const {
    wholes.for_each(visit);
    reals.for_each(visit);
    vectors.for_each(visit);
  }
};

struct GatherAttributes {
  In<Index> order;
  AttributeBatch attributes;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Index source = order[i];
    attributes.for_each([&](auto from, auto to) { to[i] = from[source]; });
  }
};

// Writes new particles after the old ones. What they do not bring with them is zero.
struct AppendParticles {
  In<NewParticle> added;
  AttributeBatch zeroed;
  Out<Index> id, fluid;
  Out<Float4> position, velocity;
  Out<Float4> fractions;  // may be empty
  Out<float> density;
  Index first, first_id;
  float rest_density;  // kg/m^3

  SPINDRIFT_KERNEL void operator()(Index k) const {
    const Index i = first + k;
    zeroed.for_each([&](auto /*from*/, auto to) { to[i] = {}; });
    id[i] = first_id + k;
    fluid[i] = added[k].recipe.fluid;
    position[i] = {added[k].position, 0};
    velocity[i] = {added[k].velocity, 0};
    density[i] = rest_density;
    if (fractions.size > 0) fractions[i] = added[k].recipe.fractions;
  }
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
