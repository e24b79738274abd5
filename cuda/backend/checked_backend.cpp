// The checked back end finds, without a GPU, the faults that would show only on one.
//   - Device memory is unreadable outside launches and copies, so a host access is a crash.
//   - New memory is poisoned: as floats it reads NaN, and as indices it is out of bounds.
//   - Every access is bounds-checked.
//   - Elements run in a different random order in every launch.
#include "backend/backends.hpp"
#include "backend/guarded_memory.hpp"
#include "backend/host_backend.hpp"
#include "backend/shuffler.hpp"

namespace spindrift {
namespace {

class CheckedBackend final : public HostBackend {
 public:
  explicit CheckedBackend(unsigned seed)
      : HostBackend(BackendKind::checked, Isa::scalar), shuffled_(seed) {}

 private:
  void* allocate_raw(std::size_t bytes, Place place) override {
    return place == Place::host ? HostBackend::allocate_raw(bytes, place) : memory_.allocate(bytes);
  }

  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override {
    place == Place::host ? HostBackend::release_raw(memory, bytes, place) : memory_.release(memory);
  }

  void copy_raw(void* to, const void* from, std::size_t bytes) override {
    const GuardedMemory::Unlocked unlocked(memory_);
    HostBackend::copy_raw(to, from, bytes);
  }

  void run(RangeWork work, Index count, Index /*grain*/) override {
    const GuardedMemory::Unlocked unlocked(memory_);
    for (const Index i : shuffled_(count)) work.call(work.context, i, i + 1);
  }

  GuardedMemory memory_;
  Shuffler shuffled_;
};

}  // namespace

std::unique_ptr<Backend> make_checked_backend(unsigned shuffle_seed) {
  return std::make_unique<CheckedBackend>(shuffle_seed);
}

}  // namespace spindrift
