// Kernels with one fault each, for the stand-in to catch. Each has a twin without the fault, which
// is the same kernel with other arguments.
#pragma once

#include <cuda_runtime_api.h>

namespace spindrift::stand_in::planted {

constexpr unsigned kThreads = 8;  // in each of two blocks

// Thread k copies from[k] to to[k × stride].
void copy_words(unsigned* to, const unsigned* from, unsigned stride, cudaStream_t stream);
// Each thread writes its rank, and then copies the next thread's to `seen`.
void pass_ranks(unsigned* ranks, unsigned* seen, bool has_barrier, cudaStream_t stream);
// Each thread adds 1.
void count_threads(unsigned* count, bool is_atomic, cudaStream_t stream);
// The first `waiting` threads wait at the grid's barrier.
void meet(unsigned waiting, bool is_cooperative, cudaStream_t stream);

}  // namespace spindrift::stand_in::planted
