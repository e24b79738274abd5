#include "backend/guarded_memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <new>

namespace spindrift {
namespace {

// Addresses with no memory behind them, until they are written.
void* reserve_addresses(void* at, std::size_t bytes) {
  const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (at != nullptr ? MAP_FIXED : 0);
  return mmap(at, bytes, PROT_NONE, flags, -1, 0);
}

// A block's whole pages, and the free one after them.
std::size_t footprint_of(std::size_t bytes) {
  static const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return (bytes + 2 * page - 1) / page * page;
}

}  // namespace

GuardedMemory::GuardedMemory()
    : begin_(static_cast<std::byte*>(reserve_addresses(nullptr, kAddresses))) {
  if (begin_ == MAP_FAILED) throw std::bad_alloc();
}

GuardedMemory::~GuardedMemory() {
  munmap(begin_, kAddresses);
}

std::byte* GuardedMemory::allocate(std::size_t bytes) {
  std::byte* block = find_gap(next_, bytes);
  if (block == nullptr) block = find_gap(begin_, bytes);
  if (block == nullptr || mprotect(block, bytes, PROT_READ | PROT_WRITE) != 0)
    throw std::bad_alloc();
  std::memset(block, kPoison, bytes);
  mprotect(block, bytes, PROT_NONE);
  blocks_.emplace(block, bytes);
  next_ = block + footprint_of(bytes);
  return block;
}

void GuardedMemory::release(void* block) noexcept {
  const auto found = blocks_.find(static_cast<std::byte*>(block));
  reserve_addresses(block, footprint_of(found->second));
  blocks_.erase(found);
}

// The first that is large enough, or null. `from` lies in no block.
std::byte* GuardedMemory::find_gap(std::byte* from, std::size_t bytes) const {
  const auto fits_before = [&](const std::byte* end) {
    return bytes < kAddresses && static_cast<std::size_t>(end - from) >= footprint_of(bytes);
  };
  for (auto next = blocks_.lower_bound(from); next != blocks_.end(); ++next) {
    if (fits_before(next->first)) return from;
    from = next->first + footprint_of(next->second);
  }
  return fits_before(begin_ + kAddresses) ? from : nullptr;
}

// One call for each row of blocks that lie end to end, since this is done around every launch.
void GuardedMemory::protect(int access) const {
  for (auto next = blocks_.begin(); next != blocks_.end();) {
    std::byte* const first = next->first;
    std::size_t bytes = 0;
    for (; next != blocks_.end() && next->first == first + bytes; ++next)
      bytes += footprint_of(next->second);
    mprotect(first, bytes, access);
  }
}

GuardedMemory::Unlocked::Unlocked(const GuardedMemory& memory) : memory_(memory) {
  memory_.protect(PROT_READ | PROT_WRITE);
}

GuardedMemory::Unlocked::~Unlocked() {
  memory_.protect(PROT_NONE);
}

}  // namespace spindrift
