// Kernels that move particles' attributes about.
#pragma once

#include "base/materials.hpp"
#include "base/period.hpp"

namespace spindrift {

struct NewParticle {
  Vec3f position;    // m
  Vec3f velocity{};  // m/s
  Composition composition{};
};

// Where particles were, a little before the end of the last step.
struct Rewind {
  In<Float4> position, velocity;
  In<Float4> drift;  // see MoveAndCollide; may be empty
  float seconds;
  Period period{};

  // m/s: what moved it in that step.
  SPINDRIFT_KERNEL Vec3f carried(Index i) const {
    return drift.size > 0 ? velocity[i].xyz + drift[i].xyz : velocity[i].xyz;
  }
  SPINDRIFT_KERNEL Vec3f operator()(Index i) const {
    return period.wrap(position[i].xyz - seconds * carried(i));
  }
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
    fluid[i] = added[k].composition.fluid;
    position[i] = {added[k].position, 0};
    velocity[i] = {added[k].velocity, 0};
    density[i] = rest_density;
    if (fractions.size > 0) fractions[i] = added[k].composition.fractions;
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

}  // namespace spindrift
