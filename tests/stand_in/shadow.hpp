// For every byte of the device's memory, who last wrote it and who last read it.
#pragma once

#include <cstdint>

#include "backend/guarded_memory.hpp"
#include "stand_in/faults.hpp"

namespace spindrift::stand_in {

// Huge if `address` is before `start`, so one comparison tests a range.
inline std::size_t distance_from(const void* start, const void* address) {
  return reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(start);
}

// A phase runs from one barrier of the whole grid to the next. Each thread has a new stamp in each,
// greater than all earlier ones. Two threads race if they touch one byte in one phase, one of them
// writes it, and not both are atomic.
class Shadow {
 public:
  explicit Shadow(const GuardedMemory& memory);
  Shadow(const Shadow&) = delete;
  Shadow& operator=(const Shadow&) = delete;
  ~Shadow();

  bool covers(const void* address) const { return offset_of(address) < GuardedMemory::kAddresses; }

  void allocate(const void* block, std::size_t bytes);
  void release(const void* block, std::size_t bytes);
  // Either side may be on the host. Bytes that were unwritten stay so in the copy.
  void copy(const void* to, const void* from, std::size_t bytes);
  // While another stream's copy may be reading them, these bytes may not be written.
  void lend(const void* start, std::size_t bytes, bool is_lent);

  void begin_phase(std::uint32_t threads);
  void become(std::uint32_t rank) { own_ = phase_ + kFirstThread + rank; }

  // A struct's padding is never written, so a read is at fault only if none of it was.
  [[gnu::always_inline]] void read(const void* address, std::size_t bytes) {
    const Stamp* __restrict const writers = writers_ + offset_of(address);
    Stamp* __restrict const readers = readers_ + offset_of(address);
    const Stamp phase = phase_;
    const Stamp own = own_;
    Stamp is_outside = 0;
    Stamp is_written = 0;
    Stamp races = 0;
    for (std::size_t k = 0; k < bytes; ++k) {
      is_outside |= flag(writers[k] == kUnallocated);
      is_written |= flag(writers[k] != kUnwritten);
      races |= flag(writers[k] >= phase) & flag(writers[k] != own);
      const Stamp several = readers[k] == kLent ? kLent : phase + kSeveralReaders;
      readers[k] = readers[k] < phase || readers[k] == own ? own : several;
    }
    if (is_outside != 0) report("an overrun: a read outside every allocation");
    if (is_written == 0) report("a read of memory that nothing has written");
    if (races != 0) report("a race: a read of what another thread writes");
  }

  [[gnu::always_inline]] void write(const void* address, std::size_t bytes) {
    write_as(own_, address, bytes);
  }
  void write_atomically(const void* address, std::size_t bytes, bool also_reads);

 private:
  using Stamp = std::uint32_t;
  static constexpr Stamp kUnallocated = 0, kUnwritten = 1, kLongAgo = 2, kLent = ~Stamp{0};
  // These count from the phase's first.
  static constexpr Stamp kSeveralReaders = 0, kAtomics = 1, kFirstThread = 2;

  // With no branches, the loops are vectorised.
  static Stamp flag(bool holds) { return static_cast<Stamp>(holds); }
  std::size_t offset_of(const void* address) const { return distance_from(begin_, address); }

  [[gnu::always_inline]] void write_as(Stamp own, const void* address, std::size_t bytes) {
    Stamp* __restrict const writers = writers_ + offset_of(address);
    const Stamp* __restrict const readers = readers_ + offset_of(address);
    const Stamp phase = phase_;
    Stamp is_outside = 0;
    Stamp is_lent = 0;
    Stamp races = 0;
    for (std::size_t k = 0; k < bytes; ++k) {
      is_outside |= flag(writers[k] == kUnallocated);
      is_lent |= flag(readers[k] == kLent);
      races |= flag(writers[k] >= phase) & flag(writers[k] != own);
      races |= flag(readers[k] >= phase) & flag(readers[k] != own);
      writers[k] = own;
    }
    if (is_outside != 0) report("an overrun: a write outside every allocation");
    if (is_lent != 0) report("a write to a buffer before another stream's copy of it has ended");
    if (races != 0) report("a race: a write to what another thread reads or writes");
  }

  void start_stamps_again();

  const GuardedMemory& memory_;
  const std::byte* begin_ = memory_.begin();
  Stamp* writers_;
  Stamp* readers_;
  Stamp phase_ = kLongAgo + 1, next_phase_ = phase_, own_ = 0;
};

}  // namespace spindrift::stand_in
