#include "source/paddle.hpp"

#include <algorithm>
#include <numbers>

namespace spindrift {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kHighestWave = 0.78;  // depths: any higher would break at once
constexpr double kLead = 3.8;  // a solitary wave is under 0.2% of its height this far out, over k

}  // namespace

// Newton's method, from Eckart's estimate.
double wave_number(double period, double depth, double gravity) {
  const double deep = square(kTurn / period) * depth / gravity;
  double kh = deep / std::sqrt(std::tanh(deep));
  for (int round = 0; round < 4; ++round) {
    const double slope = std::tanh(kh);
    kh -= (kh * slope - deep) / (slope + kh * (1 - square(slope)));
  }
  return kh / depth;
}

void Paddle::drive(const WaveMaker& maker, double depth, double gravity, double dt) {
  if (depth <= 0 || gravity <= 0) return;
  if (maker.kind == WaveKind::regular && launched_ == 0) {
    constexpr double kMemory = 8;  // periods
    if (aim_ == 0) still_depth_ = depth;
    still_depth_ += (depth - still_depth_) * std::min(1.0, dt / (kMemory * maker.period));
    return swing(maker, gravity, dt);
  }
  if (maker.kind == WaveKind::solitary && launched_ == maker.height) return push(gravity, dt);
  if (place_ > 0) return retire(depth, gravity, dt);  // any other wave starts from the side
  *this = {};
  still_depth_ = depth;
  if (maker.kind == WaveKind::solitary) launched_ = maker.height;
}

void Paddle::retire(double depth, double gravity, double dt) {
  constexpr double kFroude = 0.03;
  place_ = std::max(0.0, place_ - kFroude * std::sqrt(gravity * std::max(depth, place_)) * dt);
  amplitude_ = aim_ = 0;
  launched_ = -1;
}

// The wave's height over the stroke is Biésel's, 4 sinh²(kh) / (sinh 2kh + 2kh). The amplitude
// follows through two lags, so that the paddle starts and changes with no jolt.
void Paddle::swing(const WaveMaker& maker, double gravity, double dt) {
  constexpr double kLag = 0.4;  // periods
  const double kh = std::min(wave_number(maker.period, still_depth_, gravity) * still_depth_, 20.0);
  const double gain = 4 * square(std::sinh(kh)) / (std::sinh(2 * kh) + 2 * kh);
  const double height = std::min(maker.height, kHighestWave * still_depth_);
  const double renewal = 1 - std::exp(-dt / (kLag * maker.period));
  const double rest = place_ - amplitude_ * (1 - std::cos(phase_));  // left by another use
  aim_ += renewal * (std::min(height / gain / 2, still_depth_) - aim_);
  amplitude_ += renewal * (aim_ - amplitude_);
  phase_ = std::fmod(phase_ + kTurn * dt / maker.period, kTurn);
  place_ = (1 - renewal) * std::max(rest, 0.0) + amplitude_ * (1 - std::cos(phase_));
}

// It moves as the water under the wave would, at c η / (h + η) (Goring 1978).
void Paddle::push(double gravity, double dt) {
  const double height = std::min(launched_, kHighestWave * still_depth_);
  const double celerity = std::sqrt(gravity * (still_depth_ + height));
  const double steepness = std::sqrt(0.75 * height / cube(still_depth_));  // Boussinesq's k
  const double past = steepness * (celerity * (clock_ + dt / 2) - place_) - kLead;
  const double rise = height / square(std::cosh(past));
  place_ += dt * celerity * rise / (still_depth_ + rise);
  clock_ += dt;
}

}  // namespace spindrift
