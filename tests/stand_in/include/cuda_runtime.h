// CUDA's keywords and launches, in plain C++.
#pragma once

#include <cuda_runtime_api.h>

#include <tuple>
#include <utility>

#include "stand_in/grid.hpp"

#define __global__
#define __device__
#define __host__
#define __grid_constant__
#define __launch_bounds__(...)
// Blocks take turns between the grid's barriers, so they can share one copy.
#define __shared__ static

#define threadIdx spindrift::stand_in::running.thread
#define blockIdx spindrift::stand_in::running.block
#define gridDim spindrift::stand_in::running.grid

inline void __syncthreads() {
  spindrift::stand_in::wait_at(spindrift::stand_in::Barrier::block);
}

namespace spindrift::stand_in {

// As a driver does, it copies the arguments before it returns.
template <class... Parameters>
cudaError_t launch(void (*kernel)(Parameters...), Shape shape, cudaStream_t stream,
                   const Parameters&... arguments) {
  struct Call {
    void (*kernel)(Parameters...);
    std::tuple<Parameters...> arguments;
  };
  const auto run_thread = [](const void* call) {
    std::apply(static_cast<const Call*>(call)->kernel, static_cast<const Call*>(call)->arguments);
  };
  return enqueue(
      {__PRETTY_FUNCTION__, shape, std::make_shared<const Call>(Call{kernel, {arguments...}}),
       sizeof(Call), run_thread},
      stream);
}

template <class... Parameters>
cudaError_t launch_by_pointers(void (*kernel)(Parameters...), Shape shape, cudaStream_t stream,
                               void** arguments) {
  return [&]<std::size_t... k>(std::index_sequence<k...>) {
    return launch(kernel, shape, stream, *static_cast<const Parameters*>(arguments[k])...);
  }
  (std::index_sequence_for<Parameters...>());
}

}  // namespace spindrift::stand_in

template <class Kernel>
cudaError_t cudaLaunchKernel(Kernel* kernel, unsigned blocks, unsigned threads, void** arguments,
                             std::size_t /*shared_bytes*/, cudaStream_t stream) {
  return spindrift::stand_in::launch_by_pointers(kernel, {blocks, threads, false}, stream,
                                                 arguments);
}

template <class Kernel>
cudaError_t cudaLaunchCooperativeKernel(Kernel* kernel, unsigned blocks, unsigned threads,
                                        void** arguments, std::size_t /*shared_bytes*/,
                                        cudaStream_t stream) {
  return spindrift::stand_in::launch_by_pointers(kernel, {blocks, threads, true}, stream,
                                                 arguments);
}

template <class Kernel>
cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* /*attributes*/, Kernel* /*kernel*/) {
  return spindrift::stand_in::load_module();
}

template <class Kernel>
cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, Kernel* /*kernel*/,
                                                          int threads,
                                                          std::size_t /*shared_bytes*/) {
  *blocks = spindrift::stand_in::kThreadsPerMultiprocessor / threads;
  return cudaSuccess;
}
