// The flow at a point, from the particles around it. It is the linear field that fits them best by
// weighted least squares, so a uniform shear or a rigid rotation comes out right even at a wall.
#pragma once

#include "base/symmetric_matrix.hpp"

namespace spindrift {

// A smooth bump over a disc or a ball: 1 at the centre and 0 from the radius on. Its mean over the
// disc is 1/3.
SPINDRIFT_KERNEL float bump(Vec3f offset, float radius) {
  return square(positive_part(1 - dot(offset, offset) / square(radius)));
}

struct FlowSample {
  Vec3f velocity{};    // m/s
  float pressure = 0;  // Pa
  Vec3f vorticity{};   // 1/s
  float fill = 0;      // 1 under water, a half at a surface or a wall, and 0 far from any
  Vec3f turning{};     // m/s^2: how the velocity changes along itself, (v · ∇) v

  SPINDRIFT_KERNEL bool is_wet() const { return fill > 0.4F; }
};

// Sums over particles. Offsets are in spacings.
struct FlowFit {
  static constexpr float kRadius = 2.2F;

  float weight = 0;
  Vec3f place{};
  Symmetric<float> spread{};
  Float4 value{};          // the velocity, and the pressure
  Float4 by_axis[3] = {};  // the same, times each part of the offset

  SPINDRIFT_KERNEL void add(Vec3f offset, float volume, const Float4& own) {
    const float part = volume * bump(offset, kRadius);
    weight += part;
    place += part * offset;
    spread = spread + Symmetric<float>::outer(part * offset, offset);
    value = value + part * own;
    SPINDRIFT_UNROLLED
    for (Index axis = 0; axis < 3; ++axis)
      by_axis[axis] = by_axis[axis] + part * along(offset, axis) * own;
  }

  SPINDRIFT_KERNEL friend FlowFit operator+(const FlowFit& a, const FlowFit& b) {
    return {
        a.weight + b.weight,
        a.place + b.place,
        a.spread + b.spread,
        a.value + b.value,
        {a.by_axis[0] + b.by_axis[0], a.by_axis[1] + b.by_axis[1], a.by_axis[2] + b.by_axis[2]}};
  }

  SPINDRIFT_KERNEL FlowSample solve(float spacing) const {
    constexpr float kWhole = 32 * kPi / 105 * kRadius * kRadius * kRadius;  // the bump's integral
    constexpr float kLeastSpread = 2e-3F;  // so that a single layer has no slope across itself
    if (weight < 1e-3F) return {};
    const Vec3f centre = 1 / weight * place;
    const Float4 mean = 1 / weight * value;
    const Symmetric<float> covariance = 1 / weight * spread -
                                        Symmetric<float>::outer(centre, centre) +
                                        Symmetric<float>::scalar(kLeastSpread);
    const Symmetric<float> inverse = 1 / covariance.determinant() * covariance.adjugate();
    const auto slope = [&](Index k) {
      return inverse *
             (1 / weight * Vec3f{by_axis[0][k], by_axis[1][k], by_axis[2][k]} - mean[k] * centre);
    };
    const Vec3f of_x = slope(0);
    const Vec3f of_y = slope(1);
    const Vec3f of_z = slope(2);
    const auto change_over = [&](Vec3f way) {
      return Vec3f{dot(of_x, way), dot(of_y, way), dot(of_z, way)};
    };
    // A few stray particles give no slope that could be trusted.
    const float fill = weight / kWhole;
    const float trust = ramp(fill, 0.05F, 0.15F);
    const Vec3f velocity = mean.xyz - trust * change_over(centre);
    return {velocity, mean.w - trust * dot(slope(3), centre),
            trust / spacing * Vec3f{of_z.y - of_y.z, of_x.z - of_z.x, of_y.x - of_x.y}, fill,
            trust / spacing * change_over(velocity)};
  }
};

}  // namespace spindrift
