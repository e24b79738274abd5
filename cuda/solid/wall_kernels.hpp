// Walls without boundary particles: a wall adds to a particle's density the part of the smoothing
// kernel that it covers.
#pragma once

#include "backend/span.hpp"
#include "solid/shape.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

struct WallShare {
  float share;  // of the rest density
  float slope;  // its derivative by distance, 1/m
};

// A wall stands for the mirror image of the water beside it: a sheet at twice the particle's
// distance, and another one spacing behind that. A lattice half a spacing away then reads exactly
// rest density, and the share is as steep as a neighbour's push, so the first layer rests there at
// the same pressure as the rest. Density and force come from the one function, which keeps the wall
// from doing work.
constexpr float kWallRange = 1;  // spacings

SPINDRIFT_KERNEL WallShare wall_share(const SmoothingKernel& kernel, float distance) {
  // Nearer than its steepest point the share goes on straight, so that the wall never lets go.
  const float held = max(distance, 0.3F * kernel.spacing);
  const float near = 2 * held;
  const float far = near + kernel.spacing;
  const float slope = 2 * (kernel.sheet_slope(near) + kernel.sheet_slope(far));
  return {kernel.sheet(near) + kernel.sheet(far) + slope * (positive_part(distance) - held), slope};
}

// How hard a wall without slip holds the water beside it, in 1/m^2: times the viscosity and the
// speed of sliding, it is an acceleration. The first layer, half a spacing out, carries the laminar
// stress. Where the boundary layer would be turbulent and thinner than that, the stress follows the
// 1/7 power law instead (Werner and Wengle 1991).
SPINDRIFT_KERNEL float wall_grip(const SmoothingKernel& kernel, float share, float sliding,
                                 float viscosity) {
  const float layers = min(share / kernel.sheet(kernel.spacing), 2.0F);
  const float reynolds = 0.5F * kernel.spacing * sliding / max(viscosity, 1e-12F);
  const float turbulence = max(sqrt(reynolds * sqrt(reynolds)) / 40.6F, 1.0F);
  return 2 * square(kernel.per_spacing) * layers * turbulence;
}

// Where walls meet, the fractions that they leave free multiply. Adding their shares would count
// the corner twice.
struct SampleWalls {
  In<Float4> position, velocity;
  In<SolidView> solids;
  Out<float> share;
  Out<Float4> gradient_and_rate;  // of the share: 1/m, and 1/s at a point that stands still
  Out<Float4> pull_and_grip;      // the sums of grip × the wall's velocity, and of grip
  SmoothingKernel kernel;
  float viscosity;  // m^2/s

  SPINDRIFT_KERNEL void operator()(Index i) const {
    const Vec3f x = position[i].xyz;
    float free = 1;
    Vec3f gradient = Vec3f::zero();
    float rate = 0;
    Float4 hold{};
    for (Index s = 0; s < solids.size; ++s) {
      const SolidView& solid = solids[s];
      solid.walls_near(x, kWallRange * kernel.spacing, solid.start, [&](const Nearest& wall) {
        const auto [covered, slope] = wall_share(kernel, wall.distance);
        gradient = (1 - covered) * gradient + free * slope * wall.normal;
        rate = (1 - covered) * rate - free * slope * solid.speed_along(wall.normal, x);
        free *= 1 - covered;
        const Vec3f moving = solid.velocity_at(x);
        const float grip = solid.friction *
                           wall_grip(kernel, covered, length(velocity[i].xyz - moving), viscosity);
        hold = {hold.xyz + grip * moving, hold.w + grip};
      });
    }
    share[i] = 1 - free;
    gradient_and_rate[i] = {gradient, rate};
    pull_and_grip[i] = hold;
  }
};

}  // namespace spindrift
