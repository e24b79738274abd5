// The CUDA runtime's calls, on the stand-in's device.
#include <chrono>
#include <optional>
#include <utility>

#include "stand_in/device.hpp"

using spindrift::stand_in::Defect;
using spindrift::stand_in::defect;
using spindrift::stand_in::Device;

struct CUevent_st {
  using Moment = std::optional<std::chrono::steady_clock::time_point>;

  bool is_for_timing;
  // Of its last recording.
  cudaStream_t stream = nullptr;
  std::uint64_t number = 0;
  std::shared_ptr<Moment> reached{};
  bool was_asked = false;
};

namespace spindrift::stand_in {

cudaError_t load_module() {
  return defect() == Defect::no_code ? cudaErrorNoKernelImageForDevice : cudaSuccess;
}

cudaError_t enqueue(Launch launch, cudaStream_t stream) {
  const auto [blocks, threads, is_cooperative] = launch.shape;
  if (blocks == 0 || threads == 0 || threads > 1024) return cudaErrorInvalidConfiguration;
  if (is_cooperative && blocks * threads > kMultiprocessors * kThreadsPerMultiprocessor)
    return cudaErrorCooperativeLaunchTooLarge;
  if (is_cooperative && defect() == Defect::failing_launches) return cudaErrorNotSupported;
  Device::Lock()->enqueue_launch(stream, std::move(launch));
  return cudaSuccess;
}

}  // namespace spindrift::stand_in

// NOLINTBEGIN(readability-identifier-naming): they are NVIDIA's
cudaError_t cudaDriverGetVersion(int* version) {
  *version = CUDART_VERSION;
  return cudaSuccess;
}

cudaError_t cudaGetDeviceCount(int* count) {
  *count = 1;
  return cudaSuccess;
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*device*/) {
  *properties = {.name = "CUDA stand-in",
                 .multiProcessorCount = spindrift::stand_in::kMultiprocessors,
                 .cooperativeLaunch = defect() == Defect::no_cooperative_launch ? 0 : 1,
                 .canMapHostMemory = 1,
                 .unifiedAddressing = 1};
  return cudaSuccess;
}

// Every call returns its own error, and none is kept.
cudaError_t cudaGetLastError() {
  return cudaSuccess;
}

const char* cudaGetErrorString(cudaError_t error) {
  if (error == cudaErrorMemoryAllocation) return "out of memory";
  if (error == cudaErrorNotReady) return "not ready";
  return error == cudaErrorNotSupported ? "not supported" : "an invalid call";
}

cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
  const Device::Lock device;
  if (bytes > device->free_bytes()) return cudaErrorMemoryAllocation;
  *memory = device->allocate(bytes);
  return cudaSuccess;
}

cudaError_t cudaFree(void* memory) {
  const Device::Lock device;
  device->wait_for_all();
  device->release(memory);
  return cudaSuccess;
}

cudaError_t cudaHostAlloc(void** memory, std::size_t bytes, unsigned /*flags*/) {
  if (defect() == Defect::no_memory) return cudaErrorMemoryAllocation;
  *memory = Device::Lock()->pinned.allocate(bytes);
  return cudaSuccess;
}

cudaError_t cudaFreeHost(void* memory) {
  const Device::Lock device;
  device->wait_for_all();
  device->pinned.release(memory);
  return cudaSuccess;
}

cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  *free = *total = Device::Lock()->free_bytes();
  return cudaSuccess;
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind /*kind*/,
                            cudaStream_t stream) {
  Device::Lock()->enqueue_copy(stream, to, from, bytes);
  return cudaSuccess;
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  *stream = Device::Lock()->make_stream();
  return cudaSuccess;
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  Device::Lock()->destroy(stream);
  return cudaSuccess;
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  if (stream != nullptr) Device::Lock()->wait_for(stream);
  return cudaSuccess;
}

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned flags) {
  *event = new CUevent_st{flags != cudaEventDisableTiming};
  return cudaSuccess;
}

cudaError_t cudaEventDestroy(cudaEvent_t event) {
  delete event;
  return cudaSuccess;
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  const Device::Lock device;
  if (event->is_for_timing) ++device->calls.timing_events;
  const auto reached = std::make_shared<CUevent_st::Moment>();
  device->enqueue(stream, [reached] { *reached = std::chrono::steady_clock::now(); });
  *event = {event->is_for_timing, stream, stream->queued, reached};
  return cudaSuccess;
}

// The device is slow: it gets there only by the second time of asking.
cudaError_t cudaEventQuery(cudaEvent_t event) {
  if (event->stream == nullptr) return cudaSuccess;
  if (!std::exchange(event->was_asked, true)) return cudaErrorNotReady;
  Device::Lock()->confirm(event->stream, event->number);
  return cudaSuccess;
}

cudaError_t cudaEventElapsedTime(float* milliseconds, cudaEvent_t start, cudaEvent_t stop) {
  const Device::Lock device;
  if (!start->reached || !stop->reached || !start->is_for_timing || !stop->is_for_timing)
    return cudaErrorInvalidResourceHandle;
  if (!*start->reached || !*stop->reached) return cudaErrorNotReady;
  *milliseconds =
      std::chrono::duration<float, std::milli>(**stop->reached - **start->reached).count();
  return cudaSuccess;
}
// NOLINTEND(readability-identifier-naming)
