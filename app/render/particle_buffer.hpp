// One of a frame's arrays, where shaders read it.
#pragma once

#include "render/gpu_link.hpp"
#include "render/program.hpp"
#include "scene/frame.hpp"

namespace spindrift {

class ParticleBuffer {
 public:
  explicit ParticleBuffer(std::unique_ptr<GpuLink> link = make_cuda_link())
      : link_(std::move(link)) {}

  // The particles, for shaders/particle.glsl.
  void load(const Frame& frame) { load(frame, std::as_bytes(frame.particles), 0); }

  void load(const Frame& frame, std::span<const std::byte> bytes, GLuint binding) {
    const bool on_gpu = frame.particles_on_gpu && !bytes.empty();
    if (on_gpu && may_share_) may_share_ = link_->share(bytes, buffer_);
    if (on_gpu && !may_share_) bytes = link_->download(bytes);
    if (!on_gpu || !may_share_) buffer_.upload(bytes.data(), bytes.size());
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer_.id());
  }

 private:
  gl::Buffer buffer_;
  std::unique_ptr<GpuLink> link_;  // after the buffer, which it must let go of first
  bool may_share_ = true;          // until it has been refused once
};

}  // namespace spindrift
