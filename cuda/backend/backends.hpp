// Making and choosing a back end.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>

#include "backend/backend.hpp"

namespace spindrift {

// The back end that was asked for cannot run here. The message says why, in one line.
struct BackendUnavailable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

int processor_count();

std::unique_ptr<Backend> make_cpu_backend(int threads = processor_count(), Isa isa = fastest_isa());
std::unique_ptr<Backend> make_checked_backend(unsigned shuffle_seed = 1);
std::unique_ptr<Backend> make_cuda_backend();

struct BackendRequest {
  std::optional<BackendKind> kind;  // none: cuda where it works, otherwise cpu
  std::optional<int> threads;       // none: one for each processor
  std::optional<Isa> isa;           // none: the fastest
};

struct BackendChoice {
  std::unique_ptr<Backend> backend;
  std::string why_not_cuda;  // set when the choice was left open and fell on the cpu
};

BackendChoice choose_backend(const BackendRequest& request);

// Why CUDA does not start, from a cudaError_t and two versions (1000 × major + 10 × minor; a
// driver of 0 is none).
std::string explain_cuda_failure(int error, int driver_version, int runtime_version);

}  // namespace spindrift
