// Space that repeats along some axes, so that water which leaves by one side comes in by the other.
#pragma once

#include "base/math.hpp"

namespace spindrift {

// Along such an axis the water lies from 0 to the length, which is a whole number of cells, and at
// least two. The two ends meet at the seam.
class Period {
 public:
  Period() = default;
  // In metres; 0 for an axis that does not repeat.
  explicit Period(Vec3f length)
      : length_(length),
        per_length_{inverse(length.x), inverse(length.y), inverse(length.z)},
        repeats_(dot(length, length) > 0) {}

  SPINDRIFT_KERNEL bool repeats() const { return repeats_; }
  SPINDRIFT_KERNEL Vec3f length() const { return length_; }

  // From one point to the nearest image of another, given the offset between the two.
  template <class Real>
  SPINDRIFT_KERNEL Vec3<Real> shortest(Vec3<Real> offset) const {
    if (!repeats_) return offset;
    return {offset.x - length_.x * signed_value(round_to_bits(per_length_.x * offset.x)),
            offset.y - length_.y * signed_value(round_to_bits(per_length_.y * offset.y)),
            offset.z - length_.z * signed_value(round_to_bits(per_length_.z * offset.z))};
  }

  // The image of a point that lies where the water does.
  SPINDRIFT_KERNEL Vec3f wrap(Vec3f point) const {
    if (!repeats_) return point;
    constexpr float kLast = 0.999999F;  // rounding must not leave it on the far end
    const auto along_one = [](float x, float length, float per_length) {
      return length > 0 ? clamp(x - length * ::floorf(x * per_length), 0, kLast * length) : x;
    };
    return {along_one(point.x, length_.x, per_length_.x),
            along_one(point.y, length_.y, per_length_.y),
            along_one(point.z, length_.z, per_length_.z)};
  }

  // Calls visit(shift) for each image, point + shift, that is within `reach` of the water's far
  // side. The reach is at most half of any length.
  template <class Visit>
  SPINDRIFT_KERNEL void images(Vec3f point, float reach, Visit visit) const {
    if (!repeats_) return;
    const auto across = [&](float x, float length) {
      if (x < reach) return length;
      return x > length - reach ? -length : 0;
    };
    const Vec3f shift{across(point.x, length_.x), across(point.y, length_.y),
                      across(point.z, length_.z)};
    const Index axes =
        (shift.x != 0 ? 1U : 0U) + (shift.y != 0 ? 2U : 0U) + (shift.z != 0 ? 4U : 0U);
    for (Index some = axes; some != 0; some = (some - 1) & axes) {
      const Vec3f taken = corner_offset(some);
      visit(Vec3f{taken.x * shift.x, taken.y * shift.y, taken.z * shift.z});
    }
  }

 private:
  static float inverse(float length) { return length > 0 ? 1 / length : 0; }

  Vec3f length_{0, 0, 0}, per_length_{0, 0, 0};
  bool repeats_ = false;
};

}  // namespace spindrift
