// Arithmetic that kernels share. `Real` is a float, or a SIMD register of floats.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

// Marks code that kernels call. It is always inlined, so that a copy compiled for one instruction
// set can never be linked into the path of another. A routine is too large for that, and only
// single lanes may call it. A pair loop is unrolled on a GPU, so that several neighbours' loads are
// in flight at once.
#ifdef __CUDACC__
#define SPINDRIFT_KERNEL __host__ __device__ __forceinline__
#define SPINDRIFT_PROGRAM_BODY __device__
#define SPINDRIFT_UNROLLED
#define SPINDRIFT_PAIR_LOOP _Pragma("unroll 4")
#define SPINDRIFT_ROUTINE __host__ __device__ __noinline__ inline
#else
#define SPINDRIFT_KERNEL inline __attribute__((always_inline))
#define SPINDRIFT_PROGRAM_BODY
#define SPINDRIFT_UNROLLED _Pragma("GCC unroll 8")  // nvcc needs no asking
#define SPINDRIFT_PAIR_LOOP
#define SPINDRIFT_ROUTINE inline __attribute__((noinline))
#endif

namespace spindrift {

using Index = std::uint32_t;

constexpr float kPi = 3.14159265358979F;
constexpr float kHuge = 3e38F;

// clang-format off
SPINDRIFT_KERNEL float min(float a, float b) { return a < b ? a : b; }
SPINDRIFT_KERNEL float max(float a, float b) { return a > b ? a : b; }
SPINDRIFT_KERNEL Index min(Index a, Index b) { return a < b ? a : b; }
SPINDRIFT_KERNEL Index max(Index a, Index b) { return a > b ? a : b; }
SPINDRIFT_KERNEL float abs(float a) { return ::fabsf(a); }
SPINDRIFT_KERNEL float sqrt(float a) { return ::sqrtf(a); }
SPINDRIFT_KERNEL float clamp(float a, float low, float high) { return min(max(a, low), high); }
SPINDRIFT_KERNEL float select(bool which, float a, float b) { return which ? a : b; }
SPINDRIFT_KERNEL bool any(bool lanes) { return lanes; }
SPINDRIFT_KERNEL Index divide_up(Index a, Index b) { return a / b + (a % b != 0 ? 1 : 0); }

template <class Real> SPINDRIFT_KERNEL Real square(Real a) { return a * a; }
template <class Real> SPINDRIFT_KERNEL Real cube(Real a) { return a * a * a; }
template <class Real> SPINDRIFT_KERNEL Real positive_part(Real a) { return max(a, Real(0.0F)); }
template <class Real> SPINDRIFT_KERNEL Real side_of(Real a) { return select(a < Real(0.0F), Real(-1.0F), Real(1.0F)); }
// clang-format on

// To the nearest whole number in two's complement, and back.
SPINDRIFT_KERNEL Index round_to_bits(float a) {
#ifdef __CUDA_ARCH__
  return static_cast<Index>(__float2int_rn(a));
#else
  return static_cast<Index>(::lrintf(a));
#endif
}

SPINDRIFT_KERNEL float signed_value(Index bits) {
  return static_cast<float>(static_cast<int>(bits));
}

// Its number, from 0. There must be one.
SPINDRIFT_KERNEL Index lowest_bit(Index bits) {
#ifdef __CUDA_ARCH__
  return static_cast<Index>(__ffs(static_cast<int>(bits)) - 1);
#else
  return static_cast<Index>(__builtin_ctz(bits));
#endif
}

SPINDRIFT_KERNEL Index count_bits(Index bits) {
  Index count = 0;
  for (; bits != 0; bits &= bits - 1) ++count;
  return count;
}

// positive_part(), in a form that compilers neither branch on nor refuse to vectorise.
template <class Real>
SPINDRIFT_KERNEL Real branchless_positive_part(Real a) {
  return 0.5F * (a + abs(a));
}

// From 0 at `low` to 1 at `high`.
template <class Real>
SPINDRIFT_KERNEL Real ramp(Real value, float low, float high) {
  return min(positive_part((value - low) * (1 / (high - low))), Real(1.0F));
}

// A sum that many threads add to. It is a whole number, so their order makes no difference.
struct FixedSum {
  static constexpr float kOne = 1 << 20;
  unsigned long long bits = 0;  // CUDA's type

  SPINDRIFT_KERNEL void add(float value) {
    const auto parts = static_cast<unsigned long long>(llrintf(clamp(kOne * value, -1e15F, 1e15F)));
#ifdef __CUDA_ARCH__
    atomicAdd(&bits, parts);
#else
    __atomic_fetch_add(&bits, parts, __ATOMIC_RELAXED);
#endif
  }
  SPINDRIFT_KERNEL float value() const {
    return static_cast<float>(static_cast<long long>(bits)) / kOne;
  }
};

// Takes `amount` from a supply that many threads share, and returns how much had gone before.
SPINDRIFT_KERNEL Index claim(Index& taken, Index amount) {
#ifdef __CUDA_ARCH__
  return atomicAdd(&taken, amount);
#else
  return __atomic_fetch_add(&taken, amount, __ATOMIC_RELAXED);
#endif
}

// Puts `value` in a slot that other threads may want too, if that is still `free`. Returns what the
// slot then holds.
SPINDRIFT_KERNEL Index occupy(Index& slot, Index free, Index value) {
#ifdef __CUDA_ARCH__
  const Index found = atomicCAS(&slot, free, value);
#else
  Index found = __atomic_load_n(&slot, __ATOMIC_RELAXED);
  if (found == free)
    __atomic_compare_exchange_n(&slot, &found, value, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
#endif
  return found == free ? value : found;
}

// Sets a flag that other threads may be setting too.
SPINDRIFT_KERNEL void raise_flag(Index& flag) {
#ifdef __CUDA_ARCH__
  atomicOr(&flag, 1U);
#else
  __atomic_store_n(&flag, 1U, __ATOMIC_RELAXED);
#endif
}

// The same bits.
SPINDRIFT_KERNEL Index bits_of(float a) {
  Index bits = 0;
  ::memcpy(&bits, &a, sizeof a);
  return bits;
}

SPINDRIFT_KERNEL float float_of(Index bits) {
  float a = 0;
  ::memcpy(&a, &bits, sizeof a);
  return a;
}

template <class Real>
struct Vec3 {
  Real x, y, z;

  SPINDRIFT_KERNEL static Vec3 zero() { return {Real(0.0F), Real(0.0F), Real(0.0F)}; }

  SPINDRIFT_KERNEL friend Vec3 operator+(Vec3 a, Vec3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  SPINDRIFT_KERNEL friend Vec3 operator-(Vec3 a, Vec3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  SPINDRIFT_KERNEL friend Vec3 operator*(Real s, Vec3 a) { return {s * a.x, s * a.y, s * a.z}; }
  SPINDRIFT_KERNEL void operator+=(Vec3 b) { *this = *this + b; }
  SPINDRIFT_KERNEL void operator-=(Vec3 b) { *this = *this - b; }

  SPINDRIFT_KERNEL friend Real dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  SPINDRIFT_KERNEL friend Real length(Vec3 a) { return sqrt(dot(a, a)); }
  SPINDRIFT_KERNEL friend Vec3 cross(Vec3 a, Vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
};

using Vec3f = Vec3<float>;

// Corner c of a unit cube has x, y and z in its bits, from the lowest.
SPINDRIFT_KERNEL Vec3f corner_offset(Index c) {
  return {signed_value(c & 1U), signed_value(c >> 1U & 1U), signed_value(c >> 2U)};
}

// Of length 1, or zero for zero.
template <class Real>
SPINDRIFT_KERNEL Vec3<Real> unit_vector(Vec3<Real> v) {
  return 1.0F / max(length(v), Real(1e-18F)) * v;
}

// clang-format off
template <class R> SPINDRIFT_KERNEL Vec3<R> min(Vec3<R> a, Vec3<R> b) { return {min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)}; }
template <class R> SPINDRIFT_KERNEL Vec3<R> max(Vec3<R> a, Vec3<R> b) { return {max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)}; }
template <class R> SPINDRIFT_KERNEL Vec3<R> abs(Vec3<R> a) { return {abs(a.x), abs(a.y), abs(a.z)}; }
// The same in every lane.
template <class R> SPINDRIFT_KERNEL Vec3<R> spread(Vec3f a) { return {R(a.x), R(a.y), R(a.z)}; }
// clang-format on

template <class Mask, class Real>
SPINDRIFT_KERNEL Vec3<Real> select(Mask which, Vec3<Real> a, Vec3<Real> b) {
  return {select(which, a.x, b.x), select(which, a.y, b.y), select(which, a.z, b.z)};
}

// A vector and a scalar: what a pass reads of a neighbour, in one 16-byte load.
template <class Real>
struct alignas(alignof(Real) > 16 ? alignof(Real) : 16) Vec4 {
  Vec3<Real> xyz;
  Real w;

  // As four numbers of one kind.
  SPINDRIFT_KERNEL Real& operator[](Index k) {
    if (k < 2) return k == 0 ? xyz.x : xyz.y;
    return k == 2 ? xyz.z : w;
  }
  SPINDRIFT_KERNEL Real operator[](Index k) const { return Vec4(*this)[k]; }
  SPINDRIFT_KERNEL Real sum() const { return xyz.x + xyz.y + xyz.z + w; }
  SPINDRIFT_KERNEL friend Vec4 operator+(Vec4 a, Vec4 b) { return {a.xyz + b.xyz, a.w + b.w}; }
  SPINDRIFT_KERNEL friend Vec4 operator*(Real s, Vec4 a) { return {s * a.xyz, s * a.w}; }
};

using Float4 = Vec4<float>;

SPINDRIFT_KERNEL float along(Vec3f v, Index axis) {
  return Float4{v, 0}[axis];
}

// An axis-aligned box. The default one is empty.
struct Bounds {
  Vec3f low{kHuge, kHuge, kHuge};
  Vec3f high{-kHuge, -kHuge, -kHuge};

  // 0 for a point inside.
  SPINDRIFT_KERNEL float distance_to(Vec3f point) const {
    return length(max(max(low - point, point - high), Vec3f::zero()));
  }

  SPINDRIFT_KERNEL friend Bounds merge(const Bounds& a, const Bounds& b) {
    return {min(a.low, b.low), max(a.high, b.high)};
  }
};

}  // namespace spindrift
