// A GPU, played by the host. docs/testing.md says what it finds and what it cannot.
#pragma once

#include <cuda_runtime_api.h>

#include <deque>
#include <functional>
#include <mutex>
#include <set>

#include "stand_in/grid.hpp"
#include "stand_in/pinned_memory.hpp"
#include "stand_in/shadow.hpp"

// A stream is as lazy as CUDA allows: nothing in it runs until the host waits.
struct CUstream_st {
  // Device memory that a copy reads.
  struct Loan {
    const void* start;
    std::size_t bytes;
    std::uint64_t until;  // the copy's number in the stream
  };

  std::deque<std::function<void()>> work;
  std::deque<Loan> loans;              // of copies that the host does not yet know to have ended
  std::uint64_t queued = 0, done = 0;  // pieces of work, so far
};

namespace spindrift::stand_in {

// What the program has asked of the device, so far.
struct Calls {
  std::uint64_t launches = 0;       // one for each of CUB's algorithms
  std::uint64_t timing_events = 0;  // that were recorded
  std::uint64_t waits = 0;          // for work that had not run, whatever the call
  std::uint64_t frames_shared = 0;  // with OpenGL
};

class Device {
 public:
  // The one device, which is the caller's for as long as the result lives.
  class Lock {
   public:
    Lock();
    Device* operator->() const { return &get(); }

   private:
    std::scoped_lock<std::recursive_mutex> lock_;
  };
  // For a kernel, whose launch holds the lock.
  static Device& get() { return *instance; }

  void* allocate(std::size_t bytes);
  void release(void* block);
  std::size_t free_bytes() const;

  cudaStream_t make_stream();
  void destroy(cudaStream_t stream);
  void enqueue(cudaStream_t stream, std::function<void()> work);
  void enqueue_launch(cudaStream_t stream, Launch launch);
  void enqueue_copy(cudaStream_t stream, void* to, const void* from, std::size_t bytes);

  // The device gets as far as a piece of work, though the host does not learn of it.
  void run(cudaStream_t stream, std::uint64_t until);
  // And here it does.
  void confirm(cudaStream_t stream, std::uint64_t until);
  void wait_for(cudaStream_t stream);
  void wait_for_all();

  GuardedMemory memory;
  Shadow shadow{memory};
  PinnedBlocks pinned;
  Calls calls;

 private:
  Device();
  void lend_to_others_than(cudaStream_t stream, bool is_lent);

  static inline Device* instance = nullptr;  // never destroyed: threads may outlive main()
  std::recursive_mutex mutex_;
  std::set<cudaStream_t> streams_;
};

}  // namespace spindrift::stand_in
