// How particles in CUDA's memory reach OpenGL.
#pragma once

#include <memory>
#include <span>

#include "render/gl.hpp"

namespace spindrift {

// It serves one buffer.
class GpuLink {
 public:
  virtual ~GpuLink() = default;

  // Starts a copy within the GPU, which whatever is drawn next waits for, though the host does not.
  // `owner` is held until it ends. False if the driver refuses, as it does where OpenGL runs on
  // another GPU than CUDA, and under WSL2.
  virtual bool share(std::span<const std::byte> on_gpu, std::shared_ptr<const void> owner,
                     gl::Buffer& buffer) = 0;
  // Call before OpenGL writes the buffer itself. It may get new storage then, which is undefined
  // while CUDA has it registered.
  virtual void let_go() = 0;
  // A copy in pinned memory, good until the next call.
  virtual std::span<const std::byte> download(std::span<const std::byte> on_gpu) = 0;
};

// Null in a build without CUDA. It does not start CUDA until it is used.
std::unique_ptr<GpuLink> make_cuda_link();

// Of the current context.
bool opengl_is_on_cuda_device();

}  // namespace spindrift
