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
  std::size_t free_bytes() const override;
  void exclusive_scan(Label label, InOut<Index> values) override;
  bool sort_pairs(Label label, const SortBuffers& buffers, int bits) override;
  const SecondsByLabel& profile() override;

  cudaStream_t stream() const { return stream_; }

  // Pinned memory that the device can write, for a reduction's result.
  static constexpr std::size_t kResultBytes = 256;
  void* result() const { return result_; }

  int multiprocessors() const { return multiprocessors_; }
  // Device memory for the next launch to use as it likes.
  void* scratch(std::size_t bytes);

  // Runs a CUB algorithm, algorithm(scratch, bytes), which first reports the scratch it needs.
  template <class Algorithm>
  void run_cub(const Algorithm& algorithm) {
    std::size_t bytes = 0;
    check_cuda(algorithm(nullptr, bytes));
    check_cuda(algorithm(scratch(bytes), bytes));
  }

 private:
  struct Launch {
    Label label = nullptr;
    cudaEvent_t start = nullptr, stop = nullptr;
  };

  void* allocate_raw(std::size_t bytes, Place place) override;
  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override;
  void copy_raw(void* to, const void* from, std::size_t bytes) override;
  void wait() override;
  void book_launches();
  void begin_launch(Label label) override;
  void end_launch(Label label) noexcept override;

  std::string device_name_;
  int multiprocessors_ = 0;
  cudaStream_t stream_ = nullptr;
  void* result_ = nullptr;
  void* scratch_ = nullptr;
  std::size_t scratch_bytes_ = 0;
  std::vector<Launch> launches_;  // the first `unbooked_` are not yet in the profile
  std::size_t unbooked_ = 0;
};

}  // namespace spindrift
