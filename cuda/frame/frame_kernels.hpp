// Kernels that copy the water into a frame.
#pragma once

#include "base/facing.hpp"
#include "base/share.hpp"
#include "frame/frame_particle.hpp"
#include "particles/particle_kernels.hpp"
#include "search/cell.hpp"

namespace spindrift {

// The particles as they were a little before the end of the last step.
struct PackFrame {
  Rewind rewind;
  In<float> density, pressure;
  NeighbourCounts neighbours;
  In<Index> bodies;  // may be empty
  Out<FrameParticle> frame;
  In<Index> step_levels{};  // by group; may be empty
  Index group_size = 1;
  In<Index> id{};

  SPINDRIFT_KERNEL void operator()(Index i) const {
    frame[i] = {rewind(i),   neighbours(i), length(rewind.velocity[i].xyz),
                pressure[i], density[i],    i < bodies.size ? bodies[i] : 0};
    frame[i].id = id[i];
    if (i / group_size < step_levels.size)
      frame[i].labels = static_cast<std::uint8_t>(step_levels[i / group_size]);
  }
};

// Deep inside the water, only its thickness is drawn. For that, one blob stands for a run of
// particles that lie together. It covers the runs.
struct MergeDeepWater {
  InOut<FrameParticle> frame;
  float spacing;  // m

  SPINDRIFT_KERNEL void operator()(Index run) const {
    const InOut<FrameParticle> own =
        frame.part(run * FrameParticle::kRun, (run + 1) * FrameParticle::kRun);
    for (Index k = 0; k < own.size; ++k) {
      if (own[k].burial == Burial::exposed ||
          !within(own[k].position, own[0].position, 6 * spacing))
        return;
    }
    for (Index k = 0; k < own.size; ++k) own[k].burial = k == 0 ? Burial::leading : Burial::led;
  }
};

// Tells the renderer what part each particle of a level plays.
struct MarkRoles {
  Share share;
  In<float> age;           // of the children
  In<Index> has_children;  // of the parents
  InOut<FrameParticle> frame;
  float size;  // of the level's particles, in coarse spacings

  static constexpr float kBlend = 4;  // the depth up to which fine water looks partly coarse

  SPINDRIFT_KERNEL void operator()(Index i) const {
    FrameParticle& particle = frame[i];
    particle.share = FrameParticle::parts(share(i));
    if (!share.is_fine)
      return particle.set_role(has_children[i] != 0 ? Role::parent : Role::coarse);
    particle.size = FrameParticle::parts(size);
    particle.grain = FrameParticle::parts(1 + (size - 1) * ramp(share.depth[i], 0, kBlend));
    particle.set_role(age[i] < 1 ? Role::relaxing : Role::fine);
    if (age[i] < 0) particle.set_role(Role::boundary);
  }
};

struct PackMatter {
  In<Index> fluid;
  In<Float4> fractions;  // may be empty
  Out<FrameMatter> frame;

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Float4 own = fractions.size > 0 ? fractions[i] : Float4{};
    frame[i] = {{own[0], own[1], own[2], own[3]}, fluid[i]};
  }
};

}  // namespace spindrift
