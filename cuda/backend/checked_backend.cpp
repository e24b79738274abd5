// The checked back end finds, without a GPU, the faults that would show only on one.
//   - Device memory is unreadable outside launches and copies, so a host access is a crash.
//   - New memory is poisoned: as floats it reads NaN, and as indices it is out of bounds.
//   - Every access is bounds-checked.
//   - Elements run in a different random order in every launch.
#include <sys/mman.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>

#include "backend/backends.hpp"
#include "backend/host_backend.hpp"

namespace spindrift {
namespace {

class CheckedBackend final : public HostBackend {
 public:
  explicit CheckedBackend(unsigned seed)
      : HostBackend(BackendKind::checked, Isa::scalar), random_(seed) {}

 private:
  class Unlocked {
   public:
    explicit Unlocked(CheckedBackend& backend) : backend_(backend) {
      backend_.protect(PROT_READ | PROT_WRITE);
    }
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;
    ~Unlocked() { backend_.protect(PROT_NONE); }

   private:
    CheckedBackend& backend_;
  };

  void protect(int access) {
    for (const auto& [memory, bytes] : device_memory_) mprotect(memory, bytes, access);
  }

  void* allocate_raw(std::size_t bytes, Place place) override {
    if (place == Place::host) return HostBackend::allocate_raw(bytes, place);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    std::memset(memory, 0xFF, bytes);
    mprotect(memory, bytes, PROT_NONE);
    device_memory_.emplace(memory, bytes);
    return memory;
  }

  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override {
    if (place == Place::host) return HostBackend::release_raw(memory, bytes, place);
    device_memory_.erase(memory);
    munmap(memory, bytes);
  }

  void copy_raw(void* to, const void* from, std::size_t bytes) override {
    const Unlocked unlocked(*this);
    HostBackend::copy_raw(to, from, bytes);
  }

  void run(RangeWork work, Index count, Index /*grain*/) override {
    order_.resize(count);
    std::iota(order_.begin(), order_.end(), 0);
    std::shuffle(order_.begin(), order_.end(), random_);
    const Unlocked unlocked(*this);
    for (const Index i : order_) work.call(work.context, i, i + 1);
  }

  std::map<void*, std::size_t> device_memory_;
  std::vector<Index> order_;
  std::minstd_rand random_;
};

}  // namespace

std::unique_ptr<Backend> make_checked_backend(unsigned shuffle_seed) {
  return std::make_unique<CheckedBackend>(shuffle_seed);
}

}  // namespace spindrift
