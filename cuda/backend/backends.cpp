#include "backend/backends.hpp"

#include <fmt/core.h>

namespace spindrift {

std::string explain_cuda_failure(int error, std::string_view words, int driver_version,
                                 int runtime_version) {
  enum : int {
    kStub = 34,
    kOldDriver = 35,
    kNoFunction = 98,
    kNoDevice = 100,
    kNoImage = 209,
    kNewerPtx = 222
  };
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
    case kNoFunction:
    case kNoImage:
      return "this program has no code for this GPU; rebuild with CMAKE_CUDA_ARCHITECTURES set";
    default:
      return fmt::format("CUDA failed to start, with error {} ({})", error, words);
  }
}

}  // namespace spindrift
