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
  Vec3f position;  // m
  float density;   // kg/m^3
  Vec3f velocity;  // m/s
  float pressure;  // Pa
};

// The particles as they were a little before the end of the last step.
struct PackFrame {
  In<Float4> position, velocity;
  In<float> density, pressure;
  Out<FrameParticle> frame;
  float rewind;  // s

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f v = velocity[i].xyz;
    frame[i] = {position[i].xyz - rewind * v, density[i], v, pressure[i]};
  }
};

}  // namespace spindrift
