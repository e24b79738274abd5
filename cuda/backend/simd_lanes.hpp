// The lane type that holds a register of particles. It mirrors lanes.hpp.
#pragma once

#include <cstring>

#include "backend/simd_register.hpp"
#include "base/lanes.hpp"

namespace spindrift::SPINDRIFT_ISA {

// Consecutive particles. The last group runs past the particle count, into a buffer's padding.
struct Group {
  using Real = Floats;
  Index first;
};

SPINDRIFT_KERNEL Index first_index(Group i) {
  return i.first;
}

SPINDRIFT_KERNEL Indices indices_of(Group i) {
  return count_from(i.first);
}

// One neighbour of each particle in a group.
struct Row {
  const Index* indices;
  std::size_t entry;  // of the first, in the lists
  Group group;
};

SPINDRIFT_KERNEL Row linked(In<Index> links, Group i) {
  return {links.data + i.first, i.first, i};
}

template <class T>
SPINDRIFT_KERNEL auto load(DeviceSpan<T> span, Group i) {
  if constexpr (std::is_same_v<const T, const Float4>) {
    return gather(span.data, Consecutive{i.first});
  } else {
    return Floats::load_aligned(span.data + i.first);
  }
}

SPINDRIFT_KERNEL Vec4<Floats> load(In<Float4> span, Row j) {
  return gather(span.data, j.indices);
}

SPINDRIFT_KERNEL Floats load(In<float> span, Row j) {
  return gather(span.data, j.indices);
}

// Lists are too long for any cache, and are read in order.
SPINDRIFT_KERNEL void prefetch_after(const Index* entry) {
  constexpr std::uintptr_t kAhead = 2048;  // bytes
  const std::uintptr_t address =
      reinterpret_cast<std::uintptr_t>(entry) + kAhead;        // may be past the end
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(*-int-to-ptr)
}

SPINDRIFT_KERNEL Indices load_pair(In<Index> span, Row j) {
  prefetch_after(span.data + j.entry);
  return Indices::load_aligned(span.data + j.entry);
}

SPINDRIFT_KERNEL void store_pair(Out<Index> span, Row j, Indices value) {
  prefetch_after(span.data + j.entry);
  value.store_aligned(span.data + j.entry);
}

SPINDRIFT_KERNEL void store(Out<float> span, Group i, Floats value) {
  value.store_aligned(span.data + i.first);
}

SPINDRIFT_KERNEL void store(Out<Index> span, Group i, Indices value) {
  value.store_aligned(span.data + i.first);
}

SPINDRIFT_KERNEL void store(Out<Float4> span, Group i, const Vec4<Floats>& value) {
  constexpr Index kParts = kWidth / 4;
  const Vec4<Floats> registers = transpose(value.xyz.x, value.xyz.y, value.xyz.z, value.w);
  Float4 parts[4][kParts];
  std::memcpy(parts, &registers, sizeof parts);
#pragma GCC unroll 16
  for (Index lane = 0; lane < kWidth; ++lane) span.data[i.first + lane] = parts[lane % 4][lane / 4];
}

SPINDRIFT_KERNEL Floats unless_padding(Row j, Floats value) {
  const auto real = differ(Indices::load_aligned(j.indices), count_from(j.group.first));
  return xsimd::select(real, value, Floats(0.0F));
}

struct Rows {
  const Index* entries;
  std::size_t at, stop;
  Group group;

  SPINDRIFT_KERNEL Rows begin() const { return *this; }
  SPINDRIFT_KERNEL std::size_t end() const { return stop; }
  SPINDRIFT_KERNEL bool operator!=(std::size_t other) const { return at != other; }
  SPINDRIFT_KERNEL void operator++() { at += kWidth; }
  SPINDRIFT_KERNEL Row operator*() const {
    prefetch_after(entries + at);
    return {entries + at, at, group};
  }
};

SPINDRIFT_KERNEL Rows each(const NeighbourView& lists, Group i) {
  const Index group = i.first / kWidth;
  const std::size_t first = std::size_t{lists.first_row[group]} * kWidth;
  return {lists.entries.data, first, first + std::size_t{lists.rows[group]} * kWidth, i};
}

}  // namespace spindrift::SPINDRIFT_ISA
