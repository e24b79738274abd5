// Four numbers that are worked on together: one register on a processor, and four on a GPU. It is
// for kernels that cannot fill a register with particles, such as those that take a cell at a time.
#pragma once

#include "base/math.hpp"

namespace spindrift {

struct alignas(16) Quad {
#ifdef __CUDACC__
  struct Numbers {
    float at[4];

    SPINDRIFT_KERNEL float operator[](Index k) const { return at[k]; }
    template <class Operation>
    SPINDRIFT_KERNEL Numbers with(Numbers b, Operation of) const {
      return {of(at[0], b[0]), of(at[1], b[1]), of(at[2], b[2]), of(at[3], b[3])};
    }
    // clang-format off
    SPINDRIFT_KERNEL Numbers operator+(Numbers b) const { return with(b, [](float p, float q) { return p + q; }); }
    SPINDRIFT_KERNEL Numbers operator-(Numbers b) const { return with(b, [](float p, float q) { return p - q; }); }
    SPINDRIFT_KERNEL Numbers operator*(Numbers b) const { return with(b, [](float p, float q) { return p * q; }); }
    SPINDRIFT_KERNEL Numbers operator/(Numbers b) const { return with(b, [](float p, float q) { return p / q; }); }
    // clang-format on
  };
#else
  using Numbers = float __attribute__((vector_size(16)));
#endif
  Numbers numbers;

  SPINDRIFT_KERNEL static Quad of(float x, float y, float z, float w) {
    return {Numbers{x, y, z, w}};
  }
  SPINDRIFT_KERNEL static Quad of(Vec3f xyz, float w) {
    return of(xyz.x, xyz.y, xyz.z, w);
  }
  SPINDRIFT_KERNEL static Quad of(const Float4& four) {
    return __builtin_bit_cast(Quad, four);
  }
  SPINDRIFT_KERNEL static Quad all(float value) {
    return of(value, value, value, value);
  }

  SPINDRIFT_KERNEL float operator[](Index k) const {
    return numbers[k];
  }
  SPINDRIFT_KERNEL Vec3f xyz() const {
    return {numbers[0], numbers[1], numbers[2]};
  }
  SPINDRIFT_KERNEL float w() const {
    return numbers[3];
  }
  SPINDRIFT_KERNEL Float4 float4() const {
    return __builtin_bit_cast(Float4, *this);
  }
  SPINDRIFT_KERNEL float total() const {
    return (numbers[0] + numbers[2]) + (numbers[1] + numbers[3]);
  }
  // With number k from the other.
  SPINDRIFT_KERNEL Quad taking(Index k, Quad other) const {
    const auto pick = [&](Index place) { return place == k ? other[place] : numbers[place]; };
    return of(pick(0), pick(1), pick(2), pick(3));
  }

  // clang-format off
  SPINDRIFT_KERNEL friend Quad operator+(Quad a, Quad b) { return {a.numbers + b.numbers}; }
  SPINDRIFT_KERNEL friend Quad operator-(Quad a, Quad b) { return {a.numbers - b.numbers}; }
  SPINDRIFT_KERNEL friend Quad operator*(Quad a, Quad b) { return {a.numbers * b.numbers}; }
  SPINDRIFT_KERNEL friend Quad operator/(Quad a, Quad b) { return {a.numbers / b.numbers}; }
  SPINDRIFT_KERNEL friend Quad operator*(float s, Quad a) { return all(s) * a; }
  SPINDRIFT_KERNEL void operator+=(Quad b) { *this = *this + b; }
  // clang-format on

  SPINDRIFT_KERNEL Quad no_longer_than(float most) const {
    const float squared = (*this * *this).total();
    return squared > square(most) ? most / sqrt(squared) * *this : *this;
  }
  // Each held from 0 to 1.
  SPINDRIFT_KERNEL Quad saturated() const {
#ifdef __CUDACC__
    return {numbers.with(numbers, [](float p, float) { return clamp(p, 0, 1); })};
#else
    const Numbers raised = numbers > 0 ? numbers : Numbers{};
    return {raised < 1 ? raised : all(1).numbers};
#endif
  }
};

SPINDRIFT_KERNEL Quad mix(Quad low, Quad high, Quad share) {
  return low + share * (high - low);
}

}  // namespace spindrift
