#include "backend/cuda_backend.cuh"

#include <nvtx3/nvToolsExt.h>

#include <cub/device/device_radix_sort.cuh>
#include <cub/device/device_scan.cuh>

#include "backend/backends.hpp"

namespace spindrift {
namespace {

__global__ void do_nothing() {}

// Only a launch shows whether this binary has code that the GPU and its driver accept.
cudaError_t try_a_launch() {
  int devices = 0;
  if (const cudaError_t status = cudaGetDeviceCount(&devices); status != cudaSuccess) return status;
  do_nothing<<<1, 1>>>();
  if (const cudaError_t status = cudaGetLastError(); status != cudaSuccess) return status;
  return cudaDeviceSynchronize();
}

}  // namespace

std::unique_ptr<Backend> make_cuda_backend() {
  int driver = 0;
  cudaError_t status = cudaDriverGetVersion(&driver);
  if (status == cudaSuccess) status = try_a_launch();
  if (status != cudaSuccess) {
    throw BackendUnavailable(explain_cuda_failure(status, driver, CUDART_VERSION));
  }
  return std::make_unique<CudaBackend>();
}

void check_cuda(cudaError_t status) {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // or the next launch would report it again
  throw std::runtime_error(std::string("CUDA: ") + cudaGetErrorString(status));
}

CudaBackend::CudaBackend() : Backend(BackendKind::cuda, Isa::scalar), launches_(512) {
  cudaDeviceProp properties{};
  check_cuda(cudaGetDeviceProperties(&properties, 0));
  device_name_ = properties.name;
  multiprocessors_ = properties.multiProcessorCount;
  check_cuda(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking));
  check_cuda(cudaHostAlloc(&result_, kResultBytes, cudaHostAllocMapped));
  for (Launch& launch : launches_) {
    check_cuda(cudaEventCreate(&launch.start));
    check_cuda(cudaEventCreate(&launch.stop));
  }
}

CudaBackend::~CudaBackend() {
  cudaStreamSynchronize(stream_);
  for (const Launch& launch : launches_) {
    cudaEventDestroy(launch.start);
    cudaEventDestroy(launch.stop);
  }
  cudaFree(scratch_);
  cudaFreeHost(result_);
  cudaStreamDestroy(stream_);
}

void* CudaBackend::allocate_raw(std::size_t bytes, Place place) {
  void* memory = nullptr;
  check_cuda(place == Place::device ? cudaMalloc(&memory, bytes)
                                    : cudaHostAlloc(&memory, bytes, cudaHostAllocMapped));
  return memory;
}

void CudaBackend::release_raw(void* memory, std::size_t /*bytes*/, Place place) noexcept {
  cudaStreamSynchronize(stream_);
  place == Place::device ? cudaFree(memory) : cudaFreeHost(memory);
}

void* CudaBackend::scratch(std::size_t bytes) {
  if (bytes < scratch_bytes_) return scratch_;
  if (scratch_ != nullptr) release(scratch_, scratch_bytes_, Place::device);
  scratch_ = nullptr;
  scratch_bytes_ = 0;
  const std::size_t with_room = bytes + bytes / 4 + 1;
  scratch_ = allocate(with_room, Place::device);
  scratch_bytes_ = with_room;
  return scratch_;
}

// CUDA stages memory that is not pinned before it returns.
void CudaBackend::copy_raw(void* to, const void* from, std::size_t bytes) {
  check_cuda(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream_));
}

void CudaBackend::wait() {
  check_cuda(cudaStreamSynchronize(stream_));
  book_launches();
}

std::size_t CudaBackend::free_bytes() const {
  std::size_t free = 0;
  std::size_t total = 0;
  check_cuda(cudaMemGetInfo(&free, &total));
  return free;
}

void CudaBackend::exclusive_scan(Label label, InOut<Index> values) {
  if (values.size == 0) return;
  const Timed timed(*this, label);
  run_cub([&](void* scratch, std::size_t& bytes) {
    return cub::DeviceScan::ExclusiveSum(scratch, bytes, values.data, values.data,
                                         static_cast<int>(values.size), stream_);
  });
}

bool CudaBackend::sort_pairs(Label label, const SortBuffers& buffers, int bits) {
  if (buffers.keys.size == 0 || bits == 0) return false;
  const Timed timed(*this, label);
  cub::DoubleBuffer<Index> keys(buffers.keys.data, buffers.spare_keys.data);
  cub::DoubleBuffer<Index> values(buffers.values.data, buffers.spare_values.data);
  run_cub([&](void* scratch, std::size_t& bytes) {
    return cub::DeviceRadixSort::SortPairs(scratch, bytes, keys, values,
                                           static_cast<int>(buffers.keys.size), 0, bits, stream_);
  });
  return values.selector == 1;
}

// Launches are timed by events, and booked when the host has to wait anyway.
void CudaBackend::begin_launch(Label label) {
  if (unbooked_ == launches_.size()) wait();
  launches_[unbooked_].label = label;
  check_cuda(cudaEventRecord(launches_[unbooked_].start, stream_));
  nvtxRangePushA(label);
}

void CudaBackend::end_launch(Label /*label*/) noexcept {
  nvtxRangePop();
  cudaEventRecord(launches_[unbooked_++].stop, stream_);
}

const SecondsByLabel& CudaBackend::profile() {
  finish();
  return Backend::profile();
}

void CudaBackend::book_launches() {
  for (std::size_t k = 0; k < unbooked_; ++k) {
    float milliseconds = 0;
    check_cuda(cudaEventElapsedTime(&milliseconds, launches_[k].start, launches_[k].stop));
    book(launches_[k].label, milliseconds / 1000.0);
  }
  unbooked_ = 0;
}

}  // namespace spindrift
