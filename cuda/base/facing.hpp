// Which way a particle faces open space, in one word. It travels in the w of the particle's
// position, so a pass that reads a neighbour's place gets it for nothing.
#pragma once

#include "base/span.hpp"

namespace spindrift {

// The water's relative density near a particle, to first order. All zero is deep inside.
template <class Real>
struct Facing {
  Vec3<Real> slope;  // 1/spacing: about 0.5 into the water at a surface
  Real lack;  // 1 less the relative density: about 0.15 at a surface, and 0.7 for a lone drop

  // Four signed bytes. Decoding leaves the lower ones in each as a fraction of its last bit.
  SPINDRIFT_KERNEL auto encode() const {
    const auto byte = [](Real value) {
      return round_to_bits(min(max(128.0F * value, Real(-127.0F)), Real(127.0F))) & 0xFFU;
    };
    return byte(slope.x) << 24 | byte(slope.y) << 16 | byte(slope.z) << 8 | byte(lack);
  }

  SPINDRIFT_KERNEL static Facing decode(Real w) {
    const auto word = bits_of(w);
    const auto byte = [&](int skip) { return signed_value(word << skip) * 0x1p-31F; };
    return {{byte(0), byte(8), byte(16)}, byte(24)};
  }
};

// How surely a particle is at a free surface (Onderik, Eq. 10): 0.2 to 0.3 at a flat one, and near
// 0 inside and at walls.
SPINDRIFT_KERNEL float exposure_of(const Facing<float>& facing) {
  return facing.lack + 0.3F * length(facing.slope);
}

// How many neighbours each particle has. Where there are no lists, it goes by what they lack.
struct NeighbourCounts {
  static constexpr float kInside = 30, kLoneLack = 0.68F;

  In<Index> counts;
  In<Index> facing;  // both are empty before the first step

  SPINDRIFT_KERNEL float operator()(Index i) const {
    if (i < counts.size) return signed_value(counts[i]);
    if (i >= facing.size) return kInside;
    return kInside * ramp(Facing<float>::decode(float_of(facing[i])).lack, kLoneLack, 0);
  }
};

// Whether there may be open space between two, by the mean of what each expects to be lacking
// halfway. Inside the water and along its surface there is none, and those pairs need no further
// test.
template <class Real>
SPINDRIFT_KERNEL auto is_thin_between(const Facing<Real>& i, const Facing<Real>& j,
                                      Vec3<Real> i_to_j) {
  constexpr float kThin = 0.28F;  // just under the lack of a single sheet of particles
  return i.lack + j.lack + 0.5F * dot(j.slope - i.slope, i_to_j) > Real(2 * kThin);
}

// That estimate fails where two edges pass. But they face different ways, and not away from each
// other.
template <class Real>
SPINDRIFT_KERNEL auto may_be_passing(const Facing<Real>& i, const Facing<Real>& j,
                                     Vec3<Real> i_to_j) {
  constexpr float kSharp = 0.6F;  // just over the slope at a surface
  const Vec3<Real> turn = j.slope - i.slope;
  return dot(turn, turn) > Real(kSharp * kSharp) && dot(turn, i_to_j) > Real(-0.8F);
}

}  // namespace spindrift
