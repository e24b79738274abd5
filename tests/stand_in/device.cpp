#include "stand_in/device.hpp"

#include <algorithm>
#include <csignal>
#include <cstring>

namespace spindrift::stand_in {
namespace {

void explain_crash(int signal, siginfo_t* crash, void* /*context*/) {
  if (Device::get().shadow.covers(crash->si_addr)) report("a device pointer used on the host");
  if (Device::get().pinned.find(crash->si_addr) != nullptr)
    report("the host used a buffer before the copy or the kernel that writes it had ended");
  static_cast<void>(std::signal(signal, SIG_DFL));
}

}  // namespace

Device::Lock::Lock()
    : lock_([]() -> std::recursive_mutex& {
        static Device* const device = instance = new Device();
        return device->mutex_;
      }()) {}

Device::Device() {
  struct sigaction action {};
  action.sa_sigaction = explain_crash;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGSEGV, &action, nullptr);
}

void* Device::allocate(std::size_t bytes) {
  void* const block = memory.allocate(bytes);
  shadow.allocate(block, bytes);
  return block;
}

void Device::release(void* block) {
  const auto found = memory.blocks().find(static_cast<std::byte*>(block));
  if (found == memory.blocks().end()) report("cudaFree of what cudaMalloc did not give");
  shadow.release(block, found->second);
  memory.release(block);
}

std::size_t Device::free_bytes() const {
  constexpr std::size_t kMegabyte = 1 << 20;
  std::size_t free = (defect() == Defect::little_memory ? 20 : 2048) * kMegabyte;
  for (const auto& [block, bytes] : memory.blocks()) free -= std::min(free, bytes);
  return defect() == Defect::no_memory ? 0 : free;
}

cudaStream_t Device::make_stream() {
  return *streams_.insert(new CUstream_st()).first;
}

void Device::destroy(cudaStream_t stream) {
  run(stream, stream->queued);
  streams_.erase(stream);
  delete stream;
}

void Device::enqueue(cudaStream_t stream, std::function<void()> work) {
  if (!streams_.contains(stream)) report("work for the default stream, or for one that is gone");
  stream->work.push_back(std::move(work));
  ++stream->queued;
}

void Device::enqueue_launch(cudaStream_t stream, Launch launch) {
  ++calls.launches;
  const std::vector<PinnedBlocks::Block*> held =
      pinned.named_in({static_cast<const std::byte*>(launch.call.get()), launch.call_bytes});
  for (PinnedBlocks::Block* block : held) PinnedBlocks::hold(*block);
  enqueue(stream, [this, held, launch = std::move(launch)] {
    stand_in::run(launch, shadow);
    for (PinnedBlocks::Block* block : held) --block->users;
  });
}

// NVIDIA promises nothing more of pageable memory than of pinned, so it too is read and written
// late. The driver may also wait for the stream, which is counted.
void Device::enqueue_copy(cudaStream_t stream, void* to, const void* from, std::size_t bytes) {
  const auto* const source = static_cast<const std::byte*>(from);
  const bool is_upload = !shadow.covers(from);
  const std::vector<std::byte> promised(source, source + (is_upload ? bytes : 0));
  PinnedBlocks::Block* const target = pinned.find(to);
  if (is_upload && pinned.find(from) == nullptr) ++calls.waits;
  if (target != nullptr) {
    PinnedBlocks::hold(*target);
  } else if (!shadow.covers(to)) {
    std::memset(to, GuardedMemory::kPoison, bytes);
  }
  enqueue(stream, [=, this] {
    if (!std::equal(promised.begin(), promised.end(), source))
      report("the host changed a buffer before its copy to the device had ended");
    shadow.copy(to, from, bytes);
    std::memcpy(to, from, bytes);
    if (target != nullptr) --target->users;
  });
  if (!is_upload) stream->loans.push_back({from, bytes, stream->queued});
}

void Device::run(cudaStream_t stream, std::uint64_t until) {
  if (stream->done >= until) return;
  const GuardedMemory::Unlocked unlocked(memory);
  pinned.unlock_all();
  lend_to_others_than(stream, true);
  for (; stream->done < until; ++stream->done) {
    stream->work.front()();
    stream->work.pop_front();
  }
  lend_to_others_than(stream, false);
  pinned.lock_busy();
}

void Device::confirm(cudaStream_t stream, std::uint64_t until) {
  run(stream, until);
  std::erase_if(stream->loans, [&](const CUstream_st::Loan& loan) { return loan.until <= until; });
}

void Device::wait_for(cudaStream_t stream) {
  if (!stream->work.empty() || !stream->loans.empty()) ++calls.waits;
  confirm(stream, stream->queued);
}

void Device::wait_for_all() {
  for (cudaStream_t stream : streams_) wait_for(stream);
}

void Device::lend_to_others_than(cudaStream_t stream, bool is_lent) {
  for (cudaStream_t other : streams_) {
    if (other == stream) continue;
    for (const CUstream_st::Loan& loan : other->loans) shadow.lend(loan.start, loan.bytes, is_lent);
  }
}

}  // namespace spindrift::stand_in
