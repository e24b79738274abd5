#include "stand_in/pinned_memory.hpp"

#include <sys/mman.h>

#include <cstring>
#include <new>

#include "stand_in/shadow.hpp"

namespace spindrift::stand_in {

std::byte* PinnedBlocks::allocate(std::size_t bytes) {
  void* const pages =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  auto* const start = static_cast<std::byte*>(pages);
  std::memset(start, GuardedMemory::kPoison, bytes);
  blocks_.emplace(start, Block{start, bytes});
  return start;
}

void PinnedBlocks::release(void* block) {
  if (!blocks_.contains(block)) report("cudaFreeHost of what cudaHostAlloc did not give");
  munmap(block, blocks_.at(block).bytes);
  blocks_.erase(block);
}

PinnedBlocks::Block* PinnedBlocks::find(const void* address) {
  const auto after = blocks_.upper_bound(address);
  if (after == blocks_.begin()) return nullptr;
  Block& block = std::prev(after)->second;
  return distance_from(block.start, address) < block.bytes ? &block : nullptr;
}

std::vector<PinnedBlocks::Block*> PinnedBlocks::named_in(std::span<const std::byte> arguments) {
  std::vector<Block*> named;
  for (std::size_t at = 0; at + sizeof(void*) <= arguments.size(); at += sizeof(void*)) {
    const void* word = nullptr;
    std::memcpy(&word, &arguments[at], sizeof word);
    if (Block* const block = find(word)) named.push_back(block);
  }
  return named;
}

void PinnedBlocks::hold(Block& block) {
  if (block.users++ == 0) mprotect(block.start, block.bytes, PROT_NONE);
}

void PinnedBlocks::unlock_all() {
  for (const auto& [start, block] : blocks_) {
    if (block.users > 0) mprotect(block.start, block.bytes, PROT_READ | PROT_WRITE);
  }
}

void PinnedBlocks::lock_busy() {
  for (const auto& [start, block] : blocks_) {
    if (block.users > 0) mprotect(block.start, block.bytes, PROT_NONE);
  }
}

}  // namespace spindrift::stand_in
