// Host memory that the device can reach.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

namespace spindrift::stand_in {

// A block is busy from when the host queues work that may write it until that work has run. The
// host crashes if it touches one that is.
class PinnedBlocks {
 public:
  struct Block {
    std::byte* start;
    std::size_t bytes;
    int users = 0;
  };

  std::byte* allocate(std::size_t bytes);
  void release(void* block);

  // The one that holds an address, or null.
  Block* find(const void* address);
  // Those that a kernel's arguments point into.
  std::vector<Block*> named_in(std::span<const std::byte> arguments);

  static void hold(Block& block);
  // Around the work of a stream, which lets go of its blocks by lowering their `users`.
  void unlock_all();
  void lock_busy();

 private:
  std::map<const void*, Block> blocks_;
};

}  // namespace spindrift::stand_in
