// The cuda back end: one stream, and CUB for sorts and scans.
#pragma once

#include <cuda_runtime.h>

#include "backend/buffer.hpp"
#include "backend/cuda_handles.cuh"
#include "backend/cuda_stopwatch.cuh"

namespace spindrift {

class CudaBackend final : public Backend {
 public:
  explicit CudaBackend(const cudaDeviceProp& device);
  ~CudaBackend() override;

  std::string device_name() const override { return device_.name; }
  std::string identity() const override;
  std::size_t free_bytes() const override;
  void exclusive_scan(Label label, InOut<Index> values) override;
  bool sort_pairs(Label label, const SortBuffers& buffers, int bits) override;
  void ask_for_profile(bool is_wanted) override { wants_profile_ = is_wanted; }
  const SecondsByLabel& profile() override;

  cudaStream_t stream() const { return stream_.get(); }
  int multiprocessors() const { return device_.multiProcessorCount; }

  // Pinned memory that the device can write, for a reduction's result.
  static constexpr std::size_t kResultBytes = 256;
  void* result() const { return result_.get(); }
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
  static constexpr std::size_t kStagingBytes = 4 << 20;

  void* allocate_raw(std::size_t bytes, Place place) override;
  void release_raw(void* memory, std::size_t bytes, Place place) noexcept override;
  void copy_raw(void* to, const void* from, std::size_t bytes) override;
  void upload_raw(void* to, const void* from, std::size_t bytes) override;
  void wait() override;
  void begin_launch(Label label) override;
  void end_launch(Label label) noexcept override;

  cudaDeviceProp device_;
  CudaStream stream_ = make_stream();
  PinnedMemory result_ = make_pinned(kResultBytes);
  PinnedMemory staging_ = make_pinned(kStagingBytes);
  std::size_t staged_ = 0;  // bytes of it that uploads may still be reading
  Buffer<std::byte> scratch_{*this};
  CudaStopwatch stopwatch_{stream()};
  bool wants_profile_ = false;
};

namespace target {
// Defined in targets/cuda.cu. Has the driver load the kernels, which shows whether it accepts them.
cudaError_t load_kernels();
}  // namespace target

}  // namespace spindrift
