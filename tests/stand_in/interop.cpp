// CUDA's access to OpenGL's buffers. A mapped buffer is device memory, which is uploaded when it is
// unmapped.
#include <cuda_gl_interop.h>
#include <glad/gl.h>

#include <cstdlib>
#include <span>
#include <utility>

#include "stand_in/device.hpp"

using spindrift::stand_in::Defect;
using spindrift::stand_in::defect;
using spindrift::stand_in::Device;

struct cudaGraphicsResource {  // NOLINT(readability-identifier-naming)
  GLuint buffer;
  std::size_t bytes;
  void* mapped = nullptr;
};

namespace {

std::multiset<GLuint> registered;
PFNGLNAMEDBUFFERDATAPROC drivers_buffer_data = nullptr;
PFNGLDELETEBUFFERSPROC drivers_delete_buffers = nullptr;

void check_unregistered(GLuint buffer) {
  if (registered.contains(buffer))
    spindrift::stand_in::report("an OpenGL buffer lost its storage while CUDA had it registered");
}

void GLAD_API_PTR buffer_data(GLuint buffer, GLsizeiptr bytes, const void* data, GLenum usage) {
  check_unregistered(buffer);
  drivers_buffer_data(buffer, bytes, data, usage);
}

void GLAD_API_PTR delete_buffers(GLsizei count, const GLuint* buffers) {
  for (const GLuint buffer : std::span(buffers, static_cast<std::size_t>(count)))
    check_unregistered(buffer);
  drivers_delete_buffers(count, buffers);
}

// Each new context loads the driver's own again.
void watch_opengl() {
  if (glad_glNamedBufferData == buffer_data) return;
  drivers_buffer_data = std::exchange(glad_glNamedBufferData, buffer_data);
  drivers_delete_buffers = std::exchange(glad_glDeleteBuffers, delete_buffers);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): they are NVIDIA's
cudaError_t cudaGLGetDevices(unsigned* count, int* devices, unsigned /*room*/,
                             cudaGLDeviceList /*list*/) {
  if (defect() == Defect::no_interop) return cudaErrorNotSupported;
  if (defect() == Defect::two_gpus && std::getenv("__NV_PRIME_RENDER_OFFLOAD") == nullptr)
    return cudaErrorNoDevice;
  *count = 1;
  *devices = 0;
  return cudaSuccess;
}

cudaError_t cudaGraphicsGLRegisterBuffer(cudaGraphicsResource_t* resource, unsigned buffer,
                                         unsigned /*flags*/) {
  GLint64 bytes = 0;
  glGetNamedBufferParameteri64v(buffer, GL_BUFFER_SIZE, &bytes);
  if (bytes == 0) return cudaErrorInvalidValue;
  watch_opengl();
  registered.insert(buffer);
  *resource = new cudaGraphicsResource{buffer, static_cast<std::size_t>(bytes)};
  return cudaSuccess;
}

cudaError_t cudaGraphicsUnregisterResource(cudaGraphicsResource_t resource) {
  registered.extract(resource->buffer);
  delete resource;
  return cudaSuccess;
}

cudaError_t cudaGraphicsMapResources(int count, cudaGraphicsResource_t* resources,
                                     cudaStream_t /*stream*/) {
  if (count != 1 || (*resources)->mapped != nullptr) return cudaErrorInvalidValue;
  const Device::Lock device;
  ++device->calls.frames_shared;
  (*resources)->mapped = device->allocate((*resources)->bytes);
  return cudaSuccess;
}

cudaError_t cudaGraphicsResourceGetMappedPointer(void** memory, std::size_t* bytes,
                                                 cudaGraphicsResource_t resource) {
  *memory = resource->mapped;
  *bytes = resource->bytes;
  return resource->mapped != nullptr ? cudaSuccess : cudaErrorInvalidValue;
}

// OpenGL's next commands must see the stream's work, so that runs now. The host has not waited for
// it, though, and must still leave its sources alone.
cudaError_t cudaGraphicsUnmapResources(int count, cudaGraphicsResource_t* resources,
                                       cudaStream_t stream) {
  auto& [buffer, bytes, mapped] = **resources;
  if (count != 1 || mapped == nullptr) return cudaErrorInvalidValue;
  const Device::Lock device;
  device->run(stream, stream->queued);
  {
    const spindrift::GuardedMemory::Unlocked unlocked(device->memory);
    glNamedBufferSubData(buffer, 0, static_cast<GLsizeiptr>(bytes), mapped);
  }
  device->release(std::exchange(mapped, nullptr));
  return cudaSuccess;
}
// NOLINTEND(readability-identifier-naming)
