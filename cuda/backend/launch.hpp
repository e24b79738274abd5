// Runs kernels. A kernel is a trivially copyable struct, named in targets/kernel_list.hpp, of one
// of three kinds:
//
//   element     void operator()(Index i)      one thread an element
//   particle    void operator()(Lanes i)      a template over the lane type; SIMD on the cpu
//   reduction   Value operator()(Index i)     with a static Value combine(Value, Value), for
//                                             which Value{} is the identity
//
// A kernel may read anything that its launch does not write, and writes only what is its own.
#pragma once

#include <vector>

#include "backend/host_backend.hpp"
#include "backend/lanes.hpp"

namespace spindrift {

// Defined in targets/, where they are compiled by nvcc or for one instruction set.
namespace target {
template <class Kernel>
void cuda_elements(Backend& backend, Index count, const Kernel& kernel);
template <class Kernel>
void cuda_particles(Backend& backend, const ParticleSet& set, const Kernel& kernel);
template <class Kernel>
typename Kernel::Value cuda_reduce(Backend& backend, Index count, const Kernel& kernel);
template <Isa kIsa, class Kernel>
void simd_groups(const Kernel& kernel, const ParticleSet& set, Index begin, Index end);
}  // namespace target

template <class Kernel>
void for_each(Backend& backend, Label label, Index count, const Kernel& kernel) {
  if (count == 0) return;
  const Backend::Timed timed(backend, label);
#ifdef SPINDRIFT_WITH_CUDA
  if (backend.kind() == BackendKind::cuda) return target::cuda_elements(backend, count, kernel);
#endif
  constexpr Index kGrain = 1024;
  static_cast<HostBackend&>(backend).for_ranges(count, kGrain, [&](Index begin, Index end) {
    const Kernel local = kernel;  // no store can alias a local's fields
    for (Index i = begin; i < end; ++i) local(i);
  });
}

template <class Kernel>
void for_each_particle(Backend& backend, Label label, const ParticleSet& set,
                       const Kernel& kernel) {
  const Index width = backend.group_size();
  const Index groups = set.group_count(width);
  if (groups == 0) return;
  const Backend::Timed timed(backend, label);
#ifdef SPINDRIFT_WITH_CUDA
  if (backend.kind() == BackendKind::cuda) return target::cuda_particles(backend, set, kernel);
#endif
  constexpr Index kGrain = 256;  // particles
  auto& host = static_cast<HostBackend&>(backend);
  const auto run_simd = [&](auto isa) {
    host.for_ranges(groups, kGrain / width, [&](Index begin, Index end) {
      target::simd_groups<decltype(isa)::value>(kernel, set, begin, end);
    });
  };
  if (visit_simd(backend.isa(), run_simd)) return;
  if (backend.kind() == BackendKind::checked) {
    return host.for_ranges(groups * width, kGrain, [&](Index begin, Index end) {
      for (Index slot = begin; slot < end; ++slot) run_lane<true>(kernel, set, width, slot);
    });
  }
  host.for_ranges(groups, kGrain, [&](Index begin, Index end) {
    const Kernel local = kernel;
    for (Index slot = begin; slot < end; ++slot) run_lane<false>(local, set, 1, slot);
  });
}

template <class Kernel>
typename Kernel::Value reduce(Backend& backend, Label label, Index count, const Kernel& kernel) {
  using Value = typename Kernel::Value;
  if (count == 0) return {};
  const Backend::Timed timed(backend, label);
#ifdef SPINDRIFT_WITH_CUDA
  if (backend.kind() == BackendKind::cuda) return target::cuda_reduce(backend, count, kernel);
#endif
  // Fixed chunks, combined in order, make the rounding the same on any number of threads.
  constexpr Index kChunk = 1024;
  std::vector<Value> chunks(divide_up(count, kChunk));
  const auto reduce_chunks = [&](Index begin, Index end) {
    const Kernel local = kernel;
    for (Index chunk = begin; chunk < end; ++chunk) {
      Value value{};
      for (Index i = chunk * kChunk, stop = min(count, i + kChunk); i < stop; ++i) {
        value = Kernel::combine(value, local(i));
      }
      chunks[chunk] = value;
    }
  };
  static_cast<HostBackend&>(backend).for_ranges(divide_up(count, kChunk), 4, reduce_chunks);
  Value total{};
  for (const Value& value : chunks) total = Kernel::combine(total, value);
  return total;
}

}  // namespace spindrift
