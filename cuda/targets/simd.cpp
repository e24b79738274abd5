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
[[gnu::flatten]] void simd_groups(const Kernel& kernel, const ParticleSet& set, Index begin,
                                  Index end) {
  const Kernel local = kernel;  // no store can alias a local's fields
  for (Index k = begin; k < end; ++k) local(Group{set.group(k) * kWidth});
}

template <Isa>
[[gnu::flatten]] Index collect_candidates(const Float4* position, const Run* runs,
                                          Candidates into) {
  Index count = 0;
  for (const Run* run = runs; run != runs + kRunsPerCell; ++run) {
    for (Index j = run->begin; j < run->end; j += kWidth) {
      const Vec3<Floats> x = gather(position, Consecutive{j}).xyz;
      x.x.store_unaligned(into.x + count);
      x.y.store_unaligned(into.y + count);
      x.z.store_unaligned(into.z + count);
      count_from(j).store_unaligned(into.index + count);
      count += min(kWidth, run->end - j);
    }
  }
  Floats(__builtin_inff()).store_unaligned(into.x + count);  // fills the last register
  return count;
}

template <Isa>
[[gnu::flatten]] Index sieve_candidates(Candidates from, Index count, Index i, const Vec3f& centre,
                                        float radius, Index* neighbours) {
  const Vec3<Floats> x_i{centre.x, centre.y, centre.z};
  Index* end = neighbours;
  for (Index k = 0; k < count; k += kWidth) {
    const Vec3<Floats> x_j{Floats::load_unaligned(from.x + k), Floats::load_unaligned(from.y + k),
                           Floats::load_unaligned(from.z + k)};
    const Indices j = Indices::load_unaligned(from.index + k);
    end = append_selected(end, j, within(x_i, x_j, radius) & differ(j, i));
  }
  return static_cast<Index>(end - neighbours);
}

#define SPINDRIFT_GROUPS(Kernel) \
  template void simd_groups<kIsa>(const Kernel&, const ParticleSet&, Index, Index);
SPINDRIFT_PARTICLE_KERNELS(SPINDRIFT_GROUPS)
template Index collect_candidates<kIsa>(const Float4*, const Run*, Candidates);
template Index sieve_candidates<kIsa>(Candidates, Index, Index, const Vec3f&, float, Index*);

}  // namespace spindrift::target
