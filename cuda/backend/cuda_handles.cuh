// Owners for the CUDA runtime's objects, and its errors as exceptions.
#pragma once

#include <cuda_runtime_api.h>

#include <memory>
#include <stdexcept>
#include <string>

namespace spindrift {

// An error is also cleared, or the next launch would report it again.
inline bool succeeds(cudaError_t status) {
  if (status != cudaSuccess) cudaGetLastError();
  return status == cudaSuccess;
}

inline void check_cuda(cudaError_t status) {
  if (!succeeds(status))
    throw std::runtime_error(std::string("CUDA: ") + cudaGetErrorString(status));
}

template <auto kDestroy>
struct CudaDeleter {
  template <class Handle>
  void operator()(Handle handle) const {
    succeeds(kDestroy(handle));
  }
};

using CudaStream = std::unique_ptr<CUstream_st, CudaDeleter<cudaStreamDestroy>>;
using CudaEvent = std::unique_ptr<CUevent_st, CudaDeleter<cudaEventDestroy>>;
using PinnedMemory = std::unique_ptr<std::byte, CudaDeleter<cudaFreeHost>>;

// One that waits for no other.
inline CudaStream make_stream() {
  cudaStream_t stream = nullptr;
  check_cuda(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking));
  return CudaStream(stream);
}

inline CudaEvent make_event(unsigned flags) {
  cudaEvent_t event = nullptr;
  check_cuda(cudaEventCreateWithFlags(&event, flags));
  return CudaEvent(event);
}

// Kernels can reach it, at the same address.
inline PinnedMemory make_pinned(std::size_t bytes) {
  void* memory = nullptr;
  check_cuda(cudaHostAlloc(&memory, bytes, cudaHostAllocMapped));
  return PinnedMemory(static_cast<std::byte*>(memory));
}

}  // namespace spindrift
