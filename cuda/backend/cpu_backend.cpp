// The cpu back end: threads from oneTBB, and SIMD lanes.
#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "backend/backends.hpp"
#include "backend/host_backend.hpp"

namespace spindrift {
namespace {

class CpuBackend final : public HostBackend {
 public:
  CpuBackend(int threads, Isa isa) : HostBackend(BackendKind::cpu, isa), threads_(threads) {
    if (threads > processor_count()) {
      oversubscribe_.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
    arena_.initialize(threads);
  }

  int threads() const override { return threads_; }

 private:
  void run(RangeWork work, Index count, Index grain) override {
    if (threads_ == 1 || count <= grain) return work.call(work.context, 0, count);
    arena_.execute([&] {
      using Range = tbb::blocked_range<Index>;
      tbb::parallel_for(Range(0, count, grain), [&](const Range& range) {
        work.call(work.context, range.begin(), range.end());
      });
    });
  }

  int threads_;
  std::optional<tbb::global_control> oversubscribe_;
  tbb::task_arena arena_;
};

}  // namespace

int processor_count() {
  return tbb::info::default_concurrency();
}

std::unique_ptr<Backend> make_cpu_backend(int threads, Isa isa) {
  if (!is_supported(isa)) {
    throw BackendUnavailable(fmt::format("this processor does not have {}", name_of(isa)));
  }
  return std::make_unique<CpuBackend>(threads, isa);
}

}  // namespace spindrift
