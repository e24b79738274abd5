// A team runs a program's kernels, each complete before the next begins. Here the program runs on
// the calling thread and hands each kernel to the others. In targets/grid_team.cuh every thread of
// a GPU runs the program, with the same operations.
#pragma once

#include <numeric>
#include <vector>

#include "backend/host_backend.hpp"
#include "base/lanes.hpp"

namespace spindrift {

namespace target {
// Defined in targets/simd.cpp. Returns the sum of what the kernel does, if anything.
template <Isa kIsa, class Kernel>
float simd_groups(const Kernel& kernel, const ParticleSet& set, Index begin, Index end);
}  // namespace target

class HostTeam {
 public:
  explicit HostTeam(Backend& backend) : backend_(static_cast<HostBackend&>(backend)) {}

  template <class Kernel>
  void for_each(Index count, const Kernel& kernel, Index cost = 1) {
    constexpr Index kGrain = 2048;
    backend_.for_ranges(count, divide_up(kGrain, cost), [&](Index begin, Index end) {
      const Kernel local = kernel;  // no store can alias a local's fields
      for (Index i = begin; i < end; ++i) local(i);
    });
  }

  template <class Kernel>
  void for_each_particle(const ParticleSet& set, const Kernel& kernel) {
    sum(set, kernel);
  }

  // Fixed chunks, added in order, make the rounding the same on any number of threads.
  template <class Kernel>
  float sum(const ParticleSet& set, const Kernel& kernel) {
    constexpr Index kChunk = 128;  // particles
    const Index width = backend_.group_size();
    const Index groups = set.group_count(width);
    const auto run_simd = [&](auto isa) {
      in_chunks(groups, kChunk / width, [&](Index begin, Index end) {
        return target::simd_groups<decltype(isa)::value>(kernel, set, begin, end);
      });
    };
    if (backend_.kind() == BackendKind::checked) {  // which shuffles single lanes
      in_chunks(groups * width, 1,
                [&](Index slot, Index) { return run_lane<true>(kernel, set, width, slot); });
    } else if (!visit_simd(backend_.isa(), run_simd)) {
      in_chunks(groups, kChunk, [&](Index begin, Index end) {
        const Kernel local = kernel;
        float total = 0;
        for (Index slot = begin; slot < end; ++slot) total += run_lane<false>(local, set, 1, slot);
        return total;
      });
    }
    return static_cast<float>(std::accumulate(sums_.begin(), sums_.end(), 0.0));
  }

  // Of an element kernel that returns a whole number.
  template <class Kernel>
  Index count(Index elements, const Kernel& kernel) {
    in_chunks(elements, backend_.kind() == BackendKind::checked ? 1 : 64,
              [&](Index begin, Index end) {
                const Kernel local = kernel;
                Index total = 0;
                for (Index i = begin; i < end; ++i) total += local(i);
                return static_cast<float>(total);
              });
    return static_cast<Index>(std::accumulate(sums_.begin(), sums_.end(), 0.0));
  }

  // Not for programs: on a GPU a reduction is a launch of its own.
  template <class Kernel>
  typename Kernel::Value reduce(Index count, const Kernel& kernel) {
    using Result = typename Kernel::Value;
    constexpr Index kChunk = 1024;
    std::vector<Result> chunks(divide_up(count, kChunk));
    backend_.for_ranges(divide_up(count, kChunk), 2, [&](Index begin, Index end) {
      const Kernel local = kernel;
      for (Index chunk = begin; chunk < end; ++chunk) {
        Result value{};
        for (Index i = chunk * kChunk, stop = min(count, i + kChunk); i < stop; ++i)
          value = Kernel::combine(value, local(i));
        chunks[chunk] = value;
      }
    });
    return std::accumulate(chunks.begin(), chunks.end(), Result{},
                           [](const Result& a, const Result& b) { return Kernel::combine(a, b); });
  }

  // Into a Mailbox.
  template <class T>
  static void post(Out<T> mailbox, const T& value) {
    mailbox[0] = value;
  }

 private:
  template <class SumOf>
  void in_chunks(Index elements, Index chunk, const SumOf& sum_of) {
    sums_.resize(divide_up(elements, chunk));
    backend_.for_ranges(divide_up(elements, chunk), 2, [&](Index begin, Index end) {
      for (Index c = begin; c < end; ++c)
        sums_[c] = sum_of(c * chunk, min((c + 1) * chunk, elements));
    });
  }

  HostBackend& backend_;
  std::vector<float> sums_;
};

}  // namespace spindrift
