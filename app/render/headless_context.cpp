#include "render/headless_context.hpp"

#include "backend/backends.hpp"
#include "render/gl.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <algorithm>
#include <array>
#include <vector>

namespace spindrift {
namespace {

// Only NVIDIA's devices answer this question (EGL_NV_device_cuda).
bool is_cuda_device(EGLDeviceEXT device) {
  const auto query = reinterpret_cast<PFNEGLQUERYDEVICEATTRIBEXTPROC>(
      eglGetProcAddress("eglQueryDeviceAttribEXT"));
  EGLAttrib number = -1;
  return query != nullptr && query(device, EGL_CUDA_DEVICE_NV, &number) == EGL_TRUE &&
         number == kCudaDevice;
}

// CUDA's first. Drivers list their other GPUs before the software device.
std::vector<EGLDeviceEXT> list_devices() {
  const auto query =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  constexpr EGLint kMost = 16;
  std::vector<EGLDeviceEXT> devices(kMost);
  EGLint count = 0;
  if (query == nullptr || query(kMost, devices.data(), &count) == EGL_FALSE) return {};
  devices.resize(static_cast<std::size_t>(count));
  std::stable_partition(devices.begin(), devices.end(), is_cuda_device);
  return devices;
}

}  // namespace

HeadlessContext::HeadlessContext() {
  for (EGLDeviceEXT device : list_devices()) {
    if (open(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr))) return;
  }
  if (open(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr))) return;
  throw gl::Error(
      "EGL offers no OpenGL 4.5; install a graphics driver, or libegl-mesa0 and libgl1-mesa-dri");
}

HeadlessContext::~HeadlessContext() {
  eglMakeCurrent(display_, nullptr, nullptr, nullptr);
  eglDestroyContext(display_, context_);
}

bool HeadlessContext::open(void* display) {
  if (display == nullptr || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
  // clang-format off
  const std::array<EGLint, 9> wanted{
      EGL_CONTEXT_MAJOR_VERSION, 4,
      EGL_CONTEXT_MINOR_VERSION, 5,
      EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
      EGL_CONTEXT_OPENGL_DEBUG, gl::is_debugging() ? EGL_TRUE : EGL_FALSE,
      EGL_NONE};
  // clang-format on
  eglBindAPI(EGL_OPENGL_API);
  context_ = eglCreateContext(display, nullptr, nullptr, wanted.data());
  if (context_ == nullptr || eglMakeCurrent(display, nullptr, nullptr, context_) == EGL_FALSE) {
    eglTerminate(display);
    return false;
  }
  display_ = display;
  gl::load(eglGetProcAddress);
  return true;
}

}  // namespace spindrift
