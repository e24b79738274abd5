#include "backend/backends.hpp"

#include <fmt/core.h>

namespace spindrift {

#ifndef SPINDRIFT_WITH_CUDA
std::unique_ptr<Backend> make_cuda_backend() {
  throw BackendUnavailable("this program was built without the CUDA Toolkit");
}
#endif

BackendChoice choose_backend(const BackendRequest& request) {
  if (request.kind == BackendKind::cuda) return {make_cuda_backend(), {}};
  if (request.kind == BackendKind::checked) return {make_checked_backend(), {}};
  std::string why_not_cuda;
  if (!request.kind && !request.isa) {
    try {
      return {make_cuda_backend(), {}};
    } catch (const BackendUnavailable& reason) {
      why_not_cuda = reason.what();
    }
  }
  return {make_cpu_backend(request.threads.value_or(processor_count()),
                           request.isa.value_or(fastest_isa())),
          why_not_cuda};
}

std::string explain_cuda_failure(int error, int driver_version, int runtime_version) {
  enum : int { kStub = 34, kOldDriver = 35, kNoDevice = 100, kNoImage = 209, kNewerPtx = 222 };
  const auto text = [](int version) {
    return fmt::format("{}.{}", version / 1000, version % 1000 / 10);
  };
  if (error == kStub) return "the CUDA library that was loaded is the toolkit's stub, not a driver";
  if (driver_version == 0) return "no NVIDIA driver is installed";
  switch (error) {
    case kOldDriver:
    case kNewerPtx:
      return fmt::format("the NVIDIA driver supports CUDA {} but this program needs {}; update it",
                         text(driver_version), text(runtime_version));
    case kNoDevice:
      return "the NVIDIA driver finds no GPU";
    case kNoImage:
      return "this program has no code for this GPU; rebuild with CMAKE_CUDA_ARCHITECTURES set";
    default:
      return fmt::format("CUDA failed to start, with error {}", error);
  }
}

}  // namespace spindrift
