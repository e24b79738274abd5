// Every particle kernel, and the neighbour sieve, for one instruction set. The build compiles this
// file once for each. All that it calls is inlined (`flatten`), and a test checks that it exports
// nothing that another instruction set could link to.
#include "backend/launch.hpp"
#include "backend/simd_lanes.hpp"
#include "search/sieve.hpp"
#include "targets/kernel_list.hpp"

namespace spindrift::target {

using namespace SPINDRIFT_ISA;

template <Isa, class Kernel>
[[gnu::flatten]] float simd_groups(const Kernel& kernel, const ParticleSet& set, Index begin,
                                   Index end) {
  const Kernel local = kernel;  // no store can alias a local's fields
  Floats sum(0.0F);
  for (Index k = begin; k < end; ++k) {
    const Group group{set.group(k) * kWidth};
    if constexpr (kSums<Kernel>) {
      sum += xsimd::select(first_lanes(set.particles - group.first), local(group), Floats(0.0F));
    } else {
      local(group);
    }
  }
  return add_lanes(sum);
}

template <Isa>
[[gnu::flatten]] Index collect_candidates(const Float4* position, const Index* particles,
                                          const Run* runs, Candidates into) {
  Index count = 0;
  for (const Run* run = runs; run != runs + kRunsPerCell; ++run) {
    for (Index j = run->begin; j < run->end; j += kWidth) {
      const Vec3<Floats> x = gather(position, Consecutive{j}).xyz;
      x.x.store_unaligned(into.x + count);
      x.y.store_unaligned(into.y + count);
      x.z.store_unaligned(into.z + count);
      (particles != nullptr ? Indices::load_unaligned(particles + j) : count_from(j))
          .store_unaligned(into.index + count);
      count += min(kWidth, run->end - j);
    }
  }
  Floats(__builtin_inff()).store_unaligned(into.x + count);  // fills the last register
  return count;
}

template <Isa>
[[gnu::flatten]] Index sieve_candidates(Candidates from, Index count, const Float4* position,
                                        Run particles, float radius, PlainLists into, Index used) {
  for (Index i = particles.begin; i < particles.end; ++i) {
    const Vec3f centre = position[i].xyz;
    const Vec3<Floats> x_i{centre.x, centre.y, centre.z};
    auto* const list = reinterpret_cast<Index*>(into.memory + used);
    Index* end = list;
    for (std::size_t k = 0; k < count; k += kWidth) {
      const Vec3<Floats> x_j{Floats::load_unaligned(from.x + k), Floats::load_unaligned(from.y + k),
                             Floats::load_unaligned(from.z + k)};
      const Indices j = Indices::load_unaligned(from.index + k);
      end = append_selected(end, j, within(x_i, x_j, radius) & differ(j, i));
    }
    const auto found = static_cast<Index>(end - list);
    into.start[i - particles.begin] = used;
    into.count[i - particles.begin] = found;
    used += (found + 3) / 4;
  }
  return used;
}

template <Isa>
[[gnu::flatten]] void interleave_lists(PlainLists lists, Run particles, Index rows,
                                       Index* entries) {
  const Floats count =
      xsimd::select(first_lanes(particles.end - particles.begin),
                    signed_value(Indices::load_aligned(lists.count)), Floats(0.0F));
  const Floats own = float_of(count_from(particles.begin));
  for (Index k = 0; k < rows; k += 4) {
    const auto put = [&](Index row, Floats neighbours) {
      if (row >= rows) return;
      xsimd::select(Floats(static_cast<float>(row)) < count, neighbours, own)
          .store_aligned(reinterpret_cast<float*>(entries + std::size_t{row} * kWidth));
    };
    const Vec4<Floats> four = gather(lists.memory + k / 4, lists.start);
    put(k, four.xyz.x);
    put(k + 1, four.xyz.y);
    put(k + 2, four.xyz.z);
    put(k + 3, four.w);
  }
}

#define SPINDRIFT_GROUPS(Kernel) \
  template float simd_groups<kIsa>(const Kernel&, const ParticleSet&, Index, Index);
SPINDRIFT_PARTICLE_KERNELS(SPINDRIFT_GROUPS)
SPINDRIFT_PARTS_OF_PROGRAMS(SPINDRIFT_GROUPS)
template Index collect_candidates<kIsa>(const Float4*, const Index*, const Run*, Candidates);
template Index sieve_candidates<kIsa>(Candidates, Index, const Float4*, Run, float, PlainLists,
                                      Index);
template void interleave_lists<kIsa>(PlainLists, Run, Index, Index*);

}  // namespace spindrift::target
