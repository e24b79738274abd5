// Making and choosing a back end.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <vector>

#include "backend/backend.hpp"

namespace spindrift {

// The back end that was asked for cannot run here. The message says why, in one line.
struct BackendUnavailable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Of those that CUDA_VISIBLE_DEVICES leaves, CUDA numbers the fastest first.
constexpr int kCudaDevice = 0;

int processor_count();

std::unique_ptr<Backend> make_cpu_backend(int threads = processor_count(), Isa isa = fastest_isa());
std::unique_ptr<Backend> make_checked_backend(unsigned shuffle_seed = 1);
std::unique_ptr<Backend> make_cuda_backend();

struct BackendRequest {
  std::optional<BackendKind> kind;  // none: cuda where it works, otherwise cpu
  std::optional<int> threads;       // none: one for each processor
  std::optional<Isa> isa;           // none: the fastest
  // The identities of the GPUs that have passed their trial before, and need not take it again.
  std::vector<std::string> trusted_gpus{};
};

struct BackendChoice {
  std::unique_ptr<Backend> backend;
  std::string why_not_cuda;  // set when the choice was left open and fell on the cpu
};

// A GPU is used only once it has agreed with the cpu on a few steps: see gpu_trial.hpp.
BackendChoice choose_backend(const BackendRequest& request);

// Why CUDA does not start, from a cudaError_t, CUDA's own words for it, and two versions (1000 ×
// major + 10 × minor; a driver of 0 is none).
std::string explain_cuda_failure(int error, std::string_view words, int driver_version,
                                 int runtime_version);

}  // namespace spindrift
