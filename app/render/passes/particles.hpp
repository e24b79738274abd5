// The particles mode.
#pragma once

#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

// It follows from the scene and not from the moment, so colours mean the same all through a video.
ColourScale colour_scale(const Frame& frame, const RenderSettings& settings);

class ParticlePass {
 public:
  // Into the current target. The radius is in spacings.
  void draw(const Frame& frame, const ColourScale& scale, double radius) const;

 private:
  gl::Program program_{"particle.vert", "particles.frag"};
};

}  // namespace spindrift
