#include "frame/packing.hpp"

#include "backend/launch.hpp"
#include "frame/frame_kernels.hpp"
#include "frame/splat_kernels.hpp"

namespace spindrift {

void pack_particles(std::span<const Layer> layers, double time, Buffer<FrameParticle>& frame,
                    In<Index> bodies) {
  frame.resize(count_all(layers));
  for (Index first = 0; const Layer& layer : layers) {
    const Particles& particles = layer.level.particles();
    Backend& backend = particles.backend();
    const Neighbourhoods found = layer.level.neighbourhoods();
    const WallTerms& walls = layer.level.solids().walls();
    const Index end = first + particles.count();
    const Out<FrameParticle> part = Out<FrameParticle>(frame).part(first, end);
    for_each(backend, "frame", part.size,
             PackFrame{.rewind = layer.level.rewind_by(rewind_to(layers, time)),
                       .density = particles.density,
                       .pressure = particles.pressure,
                       .neighbours = found.counts(),
                       .bodies = bodies.size > 0 ? bodies.part(first, end) : bodies,
                       .frame = part,
                       .step_levels = found.step_levels,
                       .group_size = backend.group_size(),
                       .id = particles.id});
    for_each(backend, "frame", part.size,
             ShapeSplats{particles.position, particles.velocity, found.neighbours, found.facing,
                         walls.gradient_and_rate, walls.clearance, part,
                         static_cast<float>(layer.level.spacing())},
             8);
    const Settings& settings = layer.level.settings();
    if (settings.solver.is_on_grid() && !settings.is_mixed())
      for_each(backend, "frame", part.size / FrameParticle::kRun,
               MergeDeepWater{part, static_cast<float>(layer.level.spacing())}, 8);
    if (layers.size() > 1) {
      for_each(
          backend, "frame", part.size,
          MarkRoles{.share = layer.share,
                    .age = layer.age,
                    .has_children = layer.has_children,
                    .frame = part,
                    .size = static_cast<float>(layer.level.spacing() / layers[0].level.spacing())});
    }
    first = end;
  }
}

void pack_matter(std::span<const Layer> layers, Buffer<FrameMatter>& frame) {
  if (!layers[0].level.settings().is_mixed()) return frame.resize(0);
  frame.resize(count_all(layers));
  for (Index first = 0; const Layer& layer : layers) {
    const Particles& particles = layer.level.particles();
    for_each(particles.backend(), "frame", particles.count(),
             PackMatter{particles.fluid, particles.fractions(),
                        Out<FrameMatter>(frame).part(first, first + particles.count())});
    first += particles.count();
  }
}

}  // namespace spindrift
