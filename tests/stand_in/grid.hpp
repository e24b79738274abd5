// Runs a kernel's threads on the host, one at a time and in a random order. In a cooperative launch
// each is a fibre, so that it can stop at a barrier until the others have come.
#pragma once

#include <cuda_runtime_api.h>

#include <memory>

#include "stand_in/faults.hpp"

namespace spindrift::stand_in {

// Small, so that even small scenes make a program's threads stride, over several blocks.
constexpr int kMultiprocessors = 2;
constexpr int kThreadsPerMultiprocessor = 256;

struct Shape {
  unsigned blocks, threads;  // threads in each block
  bool is_cooperative;
};

struct Launch {
  const char* name;
  Shape shape;
  std::shared_ptr<const void> call;  // the kernel and its arguments
  std::size_t call_bytes;
  void (*run_thread)(const void* call);
};

// Which thread is running. The device's lock lets only one launch run at a time.
struct Position {
  struct {
    unsigned x;
  } thread, block, grid;
};
inline Position running{};
// Null on the host, and whenever the stand-in's own code is running.
inline thread_local const Launch* running_launch = nullptr;

enum class Barrier { none, block, grid, end };
void wait_at(Barrier barrier);

class Shadow;
void run(const Launch& launch, Shadow& shadow);
bool is_on_a_threads_stack(const void* address);

// Defined in runtime.cpp.
cudaError_t enqueue(Launch launch, cudaStream_t stream);
cudaError_t load_module();

}  // namespace spindrift::stand_in
