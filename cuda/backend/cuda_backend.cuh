// The cuda back end: one stream, and CUB for sorts, scans and reductions.
#pragma once

#include <cuda_runtime.h>

#include <vector>

#include "backend/backend.hpp"

namespace spindrift {

// Throws if `status` is an error.
void check_cuda(cudaError_t status);

class CudaBackend final : public Backend {
 public:
  CudaBackend();
  ~CudaBackend() override;

  std::string device_name() const override { return device_name_; }
  void copy(void* to, const void* from, std::size_t bytes) override;
  void finish() override;
  std::size_t free_bytes() const override;
  void exclusive_scan(Label label, InOut<Index> values) override;
  bool sort_pairs(Label label, const SortBuffers& buffers, int bits) override;
  const SecondsByLabel& profile() override;

  cudaStream_t stream() const { return stream_; }

  // Pinned memory that the device can write, for a reduction's result.
  static constexpr std::size_t kResultBytes = 256;
  void* result() const { return result_; }

  // Runs a CUB algorithm, algorithm(scratch, bytes), which first reports the scratch it needs.
  template <class Algorithm>
  void run_cub(const Algorithm& algorithm) {
    std::size_t bytes = 0;
    check_cuda(algorithm(nullptr, bytes));
    reserve_scratch(bytes);
    check_cuda(algorithm(scratch_, bytes));
  }

 private:
  struct Launch {
    Label label = nullptr;
    cudaEvent_t start = nullptr, stop = nullptr;
  };

  void* allocate_raw(std::size_t bytes, Place place) override;
  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override;
  void begin_launch(Label label) override;
  void end_launch(Label label) noexcept override;
  void reserve_scratch(std::size_t bytes);

  std::string device_name_;
  cudaStream_t stream_ = nullptr;
  void* result_ = nullptr;
  void* scratch_ = nullptr;
  std::size_t scratch_bytes_ = 0;
  std::vector<Launch> launches_;  // the first `unbooked_` are not yet in the profile
  std::size_t unbooked_ = 0;
};

}  // namespace spindrift
