#pragma once

#include <cuda_runtime.h>

namespace cub {

class DeviceScan {
 public:
  template <class T>
  static cudaError_t ExclusiveSum(void* scratch, std::size_t& bytes, T* values, T* sums, int count,
                                  cudaStream_t stream) {
    if (scratch == nullptr) {
      bytes = 1;
      return cudaSuccess;
    }
    return spindrift::stand_in::launch(scan<T>, {1, 1, false}, stream, values, sums, count);
  }

 private:
  // The last value is in no sum, so it need not have been written.
  template <class T>
  static void scan(T* values, T* sums, int count) {
    T sum{};
    for (int k = 0; k < count; ++k) {
      const T value = k + 1 < count ? values[k] : T{};
      sums[k] = sum;
      sum += value;
    }
  }
};

}  // namespace cub
