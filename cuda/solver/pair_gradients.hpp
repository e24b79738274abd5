// The smoothing kernel's gradient for every pair, found once a step and kept beside the lists. It
// saves each pressure sweep a square root, a division and the neighbour's position.
//
// Three floats a pair would cost more in memory traffic than they save, so a gradient is one word:
// the signed sum x 2^21 + y 2^10 + z, of 11, 11 and 10 bits. Opposite gradients have opposite
// words, so momentum is kept exactly. The rounding is that of moving a particle by a thousandth of
// a spacing.
#pragma once

#include "backend/lanes.hpp"
#include "solver/smoothing_kernel.hpp"

namespace spindrift {

class GradientCode {
 public:
  explicit GradientCode(const SmoothingKernel& kernel)
      : levels_(1020 / kernel.steepest_slope()), unit_(1 / levels_ / (1U << 21U)) {}

  // Decoding leaves the next field in each as a fraction, so that much is taken off beforehand.
  template <class Real>
  SPINDRIFT_KERNEL auto encode(Vec3<Real> gradient) const {
    const auto [x, y, z] = Real(levels_) * gradient;
    constexpr float kFraction = 1.0F / 2048;
    return (round_to_bits(x - kFraction * y) << 21) + (round_to_bits(y - kFraction * z) << 10) +
           round_to_bits(0.5F * z);
  }

  // In unit(), which a pass need apply only to its sum.
  template <class Word>
  SPINDRIFT_KERNEL static auto decode(Word word) {
    return Vec3<decltype(signed_value(word))>{signed_value(word), signed_value(word << 11),
                                              signed_value(word << 22)};
  }

  SPINDRIFT_KERNEL float unit() const { return unit_; }  // 1/m

 private:
  float levels_, unit_;
};

struct PairGradients {
  In<Index> words;
  float unit;  // 1/m

  template <class Neighbour>
  SPINDRIFT_KERNEL auto operator()(Neighbour j) const {
    return GradientCode::decode(load_pair(words, j));
  }
};

}  // namespace spindrift
