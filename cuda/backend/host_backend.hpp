// What the two back ends that run on the processor share.
#pragma once

#include <vector>

#include "backend/backend.hpp"

namespace spindrift {

class HostBackend : public Backend {
 public:
  // Calls work(begin, end) on ranges that cover 0..count, in any order and on any thread. Ranges
  // much shorter than `grain` are not worth a thread.
  template <class Work>
  void for_ranges(Index count, Index grain, const Work& work) {
    run({&work, [](const void* erased, Index begin,
                   Index end) { (*static_cast<const Work*>(erased))(begin, end); }},
        count, grain);
  }

  std::size_t free_bytes() const override;
  void exclusive_scan(Label label, InOut<Index> values) override;
  bool sort_pairs(Label label, const SortBuffers& buffers, int bits) override;

 protected:
  struct RangeWork {
    const void* context;
    void (*call)(const void* context, Index begin, Index end);
  };

  using Backend::Backend;
  virtual void run(RangeWork work, Index count, Index grain) = 0;
  void* allocate_raw(std::size_t bytes, Place place) override;
  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override;
  void copy_raw(void* to, const void* from, std::size_t bytes) override;

 private:
  std::vector<Index> counts_;  // of the scan's and the sort's chunks
};

}  // namespace spindrift
