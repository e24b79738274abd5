#include "render/gpu_link.hpp"

#ifndef SPINDRIFT_WITH_CUDA

std::unique_ptr<spindrift::GpuLink> spindrift::make_cuda_link() {
  return nullptr;
}

#else

#include <cuda_gl_interop.h>
#include <cuda_runtime_api.h>

namespace spindrift {
namespace {

bool succeeds(cudaError_t status) {
  if (status != cudaSuccess) cudaGetLastError();  // clears it
  return status == cudaSuccess;
}

// Works in the default stream, which the simulation's does not wait for.
class CudaLink final : public GpuLink {
 public:
  CudaLink() = default;
  CudaLink(const CudaLink&) = delete;
  CudaLink& operator=(const CudaLink&) = delete;

  ~CudaLink() override {
    unregister();
    if (pinned_ != nullptr) cudaFreeHost(pinned_);
  }

  bool share(std::span<const std::byte> on_gpu, gl::Buffer& buffer) override {
    if (resource_ == nullptr || on_gpu.size() >= buffer.capacity()) {
      unregister();
      buffer.reserve(on_gpu.size());
      if (!register_buffer(buffer)) return false;
    }
    void* mapped = nullptr;
    std::size_t room = 0;
    bool copied = succeeds(cudaGraphicsMapResources(1, &resource_));
    if (copied) {
      copied = succeeds(cudaGraphicsResourceGetMappedPointer(&mapped, &room, resource_)) &&
               succeeds(cudaMemcpy(mapped, on_gpu.data(), on_gpu.size(), cudaMemcpyDeviceToDevice));
      // The frame may be written again as soon as we return.
      copied = succeeds(cudaGraphicsUnmapResources(1, &resource_)) &&
               succeeds(cudaStreamSynchronize(nullptr)) && copied;
    }
    if (!copied) unregister();
    return copied;
  }

  std::span<const std::byte> download(std::span<const std::byte> on_gpu) override {
    if (on_gpu.size() > pinned_bytes_) {
      cudaFreeHost(pinned_);
      pinned_ = nullptr;
      pinned_bytes_ = succeeds(cudaMallocHost(&pinned_, on_gpu.size())) ? on_gpu.size() : 0;
    }
    if (!succeeds(cudaMemcpy(pinned_, on_gpu.data(), on_gpu.size(), cudaMemcpyDeviceToHost))) {
      throw gl::Error("CUDA could not copy the particles for drawing");
    }
    return {static_cast<const std::byte*>(pinned_), on_gpu.size()};
  }

 private:
  bool register_buffer(const gl::Buffer& buffer) {
    unsigned count = 0;
    int device = -1;
    // The simulation is on device 0.
    if (succeeds(cudaGLGetDevices(&count, &device, 1, cudaGLDeviceListAll)) && device == 0 &&
        succeeds(cudaGraphicsGLRegisterBuffer(&resource_, buffer.id(),
                                              cudaGraphicsRegisterFlagsWriteDiscard))) {
      return true;
    }
    resource_ = nullptr;
    return false;
  }

  void unregister() {
    if (resource_ != nullptr) cudaGraphicsUnregisterResource(resource_);
    resource_ = nullptr;
  }

  cudaGraphicsResource_t resource_ = nullptr;
  void* pinned_ = nullptr;
  std::size_t pinned_bytes_ = 0;
};

}  // namespace

std::unique_ptr<GpuLink> make_cuda_link() {
  return std::make_unique<CudaLink>();
}

}  // namespace spindrift

#endif
