// The water as a renderer is given it.
#pragma once

#include "base/materials.hpp"

namespace spindrift {

// In a two-scale simulation.
enum class Role : std::uint8_t { coarse, boundary, relaxing, fine, parent };

// All but the first are so far from the air that they cannot be seen. See MergeDeepWater.
enum class Burial : std::int16_t { exposed, buried, leading, led };

// A particle as the renderer sees it. shaders/particle.glsl has the same layout.
struct FrameParticle {
  static constexpr std::uint8_t kWhole = 240;
  static constexpr float kSpan = 8192;
  static constexpr Index kRun = 8;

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
  Burial burial = Burial::exposed;
  Index id = 0;  // which it keeps from frame to frame

  SPINDRIFT_KERNEL static std::uint8_t parts(float fraction) {
    return static_cast<std::uint8_t>(round_to_bits(kWhole * fraction));
  }
  SPINDRIFT_KERNEL int step_level() const { return labels % 16; }
  SPINDRIFT_KERNEL Role role() const { return static_cast<Role>(labels / 16); }
  SPINDRIFT_KERNEL void set_role(Role role) {
    labels = static_cast<std::uint8_t>(step_level() + 16 * static_cast<int>(role));
  }
};

// A particle's make-up, as the renderer sees it. shaders/matter.glsl has the same layout.
struct FrameMatter {
  float fractions[kMostSubstances];
  Index fluid;
};

}  // namespace spindrift
