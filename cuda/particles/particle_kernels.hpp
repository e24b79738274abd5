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

// Turns scanned keep-flags into the list of those kept.
struct ListKept {
  In<Index> kept_before;
  Out<Index> order;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    if (kept_before[i + 1] != kept_before[i]) order[kept_before[i]] = i;
  }
};

// A particle as the renderer sees it. shaders/particle.glsl has the same layout.
struct FrameParticle {
  Vec3f position;    // m
  float neighbours;  // how many: about 30 in the bulk, and none for a lone drop
  float speed;       // m/s
  float pressure;    // Pa
  float density;     // kg/m^3
  Index body = 0;    // if it was asked for
};

// The particles as they were a little before the end of the last step.
struct PackFrame {
  In<Float4> position, velocity;
  In<float> density, pressure;
  In<Index> neighbours;  // empty before the first search
  In<Index> bodies;      // may be empty
  Out<FrameParticle> frame;
  float rewind;  // s

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f v = velocity[i].xyz;
    const float count = i < neighbours.size ? static_cast<float>(neighbours[i]) : 30;
    frame[i] = {position[i].xyz - rewind * v,   count, length(v), pressure[i], density[i],
                i < bodies.size ? bodies[i] : 0};
  }
};

}  // namespace spindrift
