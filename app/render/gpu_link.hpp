// How particles in CUDA's memory reach OpenGL.
#pragma once

#include <memory>
#include <span>

#include "render/gl.hpp"

namespace spindrift {

class GpuLink {
 public:
  virtual ~GpuLink() = default;

  // Copies within the GPU. False if the driver refuses, as it does where OpenGL runs on another GPU
  // than CUDA, and under WSL2.
  virtual bool share(std::span<const std::byte> on_gpu, gl::Buffer& buffer) = 0;
  // A copy in pinned memory, good until the next call.
  virtual std::span<const std::byte> download(std::span<const std::byte> on_gpu) = 0;
};

// Null in a build without CUDA. It does not start CUDA until it is used.
std::unique_ptr<GpuLink> make_cuda_link();

}  // namespace spindrift
