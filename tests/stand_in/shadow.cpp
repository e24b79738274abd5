#include "stand_in/shadow.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <span>

namespace spindrift::stand_in {
namespace {

constexpr std::size_t kTableBytes = GuardedMemory::kAddresses * sizeof(std::uint32_t);

// Zeros, which take memory only where they are changed.
std::uint32_t* make_table() {
  void* const table = mmap(nullptr, kTableBytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (table == MAP_FAILED) report("the system refuses the addresses that its checks need");
  return static_cast<std::uint32_t*>(table);
}

}  // namespace

Shadow::Shadow(const GuardedMemory& memory)
    : memory_(memory), writers_(make_table()), readers_(make_table()) {}

Shadow::~Shadow() {
  for (Stamp* table : {writers_, readers_}) munmap(table, kTableBytes);
}

void Shadow::allocate(const void* block, std::size_t bytes) {
  std::fill_n(writers_ + offset_of(block), bytes, kUnwritten);
}

void Shadow::release(const void* block, std::size_t bytes) {
  for (Stamp* table : {writers_, readers_})
    madvise(table + offset_of(block), bytes * sizeof(Stamp), MADV_DONTNEED);
}

void Shadow::copy(const void* to, const void* from, std::size_t bytes) {
  const std::span<const Stamp> source =
      covers(from) ? std::span(writers_ + offset_of(from), bytes) : std::span<Stamp>();
  if (std::count(source.begin(), source.end(), kUnallocated) > 0)
    report("an overrun: a copy from outside every allocation");
  if (!covers(to)) return;
  begin_phase(1);
  become(0);
  write(to, bytes);
  std::transform(source.begin(), source.end(), writers_ + offset_of(to),
                 [](Stamp writer) { return std::min(writer, kLongAgo); });
}

void Shadow::lend(const void* start, std::size_t bytes, bool is_lent) {
  std::fill_n(readers_ + offset_of(start), bytes, is_lent ? kLent : kLongAgo);
}

void Shadow::begin_phase(std::uint32_t threads) {
  if (kLent - next_phase_ <= kFirstThread + threads) start_stamps_again();
  phase_ = next_phase_;
  next_phase_ += kFirstThread + threads;
}

void Shadow::write_atomically(const void* address, std::size_t bytes, bool also_reads) {
  if (also_reads && writers_[offset_of(address)] == kUnwritten)
    report("a read of memory that nothing has written");
  write_as(phase_ + kAtomics, address, bytes);
}

void Shadow::start_stamps_again() {
  for (const auto& [block, bytes] : memory_.blocks()) {
    for (Stamp* table : {writers_, readers_}) {
      for (Stamp& stamp : std::span(table + offset_of(block), bytes))
        stamp = stamp == kLent ? kLent : std::min(stamp, kLongAgo);
    }
  }
  next_phase_ = kLongAgo + 1;
}

}  // namespace spindrift::stand_in
