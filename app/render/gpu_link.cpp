#include "render/gpu_link.hpp"

#ifndef SPINDRIFT_WITH_CUDA

std::unique_ptr<spindrift::GpuLink> spindrift::make_cuda_link() {
  return nullptr;
}

bool spindrift::opengl_is_on_cuda_device() {
  return false;
}

#else

#include <cuda_gl_interop.h>

#include <deque>
#include <utility>

#include "backend/backends.hpp"
#include "backend/cuda_handles.cuh"

namespace spindrift {
namespace {

// It has a stream of its own, so a frame never queues behind the simulation's next step.
class CudaLink final : public GpuLink {
 public:
  CudaLink() = default;
  CudaLink(const CudaLink&) = delete;
  CudaLink& operator=(const CudaLink&) = delete;
  ~CudaLink() override { CudaLink::let_go(); }

  bool share(std::span<const std::byte> on_gpu, std::shared_ptr<const void> owner,
             gl::Buffer& buffer) override {
    while (!copies_.empty() && succeeds(cudaEventQuery(copies_.front().end.get())))
      copies_.pop_front();
    if (resource_ == nullptr || !buffer.suits(on_gpu.size())) {
      let_go();
      buffer.reserve(on_gpu.size());
      if (!register_buffer(buffer)) return false;
    }
    const Copy& copy =
        copies_.emplace_back(Copy{make_event(cudaEventDisableTiming), std::move(owner)});
    return start_copy(on_gpu) && succeeds(cudaEventRecord(copy.end.get(), stream()));
  }

  void let_go() override {
    if (resource_ == nullptr) return;
    succeeds(cudaStreamSynchronize(stream_.get()));
    copies_.clear();
    succeeds(cudaGraphicsUnregisterResource(std::exchange(resource_, nullptr)));
  }

  std::span<const std::byte> download(std::span<const std::byte> on_gpu) override {
    if (on_gpu.size() > pinned_bytes_) {
      const std::size_t with_room = on_gpu.size() + on_gpu.size() / 8;
      pinned_ = make_pinned(with_room);
      pinned_bytes_ = with_room;
    }
    check_cuda(
        cudaMemcpyAsync(pinned_.get(), on_gpu.data(), on_gpu.size(), cudaMemcpyDefault, stream()));
    check_cuda(cudaStreamSynchronize(stream()));
    return {pinned_.get(), on_gpu.size()};
  }

 private:
  // One that may still be reading its frame.
  struct Copy {
    CudaEvent end;
    std::shared_ptr<const void> owner;
  };

  cudaStream_t stream() {
    if (!stream_) stream_ = make_stream();
    return stream_.get();
  }

  bool register_buffer(const gl::Buffer& buffer) {
    cudaGraphicsResource_t resource = nullptr;
    if (!opengl_is_on_cuda_device() ||
        !succeeds(cudaGraphicsGLRegisterBuffer(&resource, buffer.id(),
                                               cudaGraphicsRegisterFlagsWriteDiscard)))
      return false;
    resource_ = resource;
    return true;
  }

  // Mapping and unmapping order the copy between OpenGL's earlier commands and its later ones.
  bool start_copy(std::span<const std::byte> on_gpu) {
    if (!succeeds(cudaGraphicsMapResources(1, &resource_, stream()))) return false;
    void* mapped = nullptr;
    std::size_t room = 0;
    const bool has_started =
        succeeds(cudaGraphicsResourceGetMappedPointer(&mapped, &room, resource_)) &&
        succeeds(
            cudaMemcpyAsync(mapped, on_gpu.data(), on_gpu.size(), cudaMemcpyDefault, stream()));
    return succeeds(cudaGraphicsUnmapResources(1, &resource_, stream())) && has_started;
  }

  CudaStream stream_;
  cudaGraphicsResource_t resource_ = nullptr;
  std::deque<Copy> copies_;
  PinnedMemory pinned_;
  std::size_t pinned_bytes_ = 0;
};

}  // namespace

std::unique_ptr<GpuLink> make_cuda_link() {
  return std::make_unique<CudaLink>();
}

bool opengl_is_on_cuda_device() {
  unsigned count = 0;
  int device = -1;
  return succeeds(cudaGLGetDevices(&count, &device, 1, cudaGLDeviceListAll)) && count > 0 &&
         device == kCudaDevice;
}

}  // namespace spindrift

#endif
