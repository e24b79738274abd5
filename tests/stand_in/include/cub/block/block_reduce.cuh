#pragma once

#include <cuda_runtime.h>

#include <limits>

namespace cub {

template <class T, unsigned kThreads>
class BlockReduce {
 public:
  struct TempStorage {
    T values[kThreads];
  };

  explicit BlockReduce(TempStorage& storage) : storage_(storage) {}

  // As in CUB, only thread 0 gets the sum, and the storage is not free again until after a barrier.
  T Sum(T value) {
    storage_.values[threadIdx.x] = value;
    __syncthreads();
    if (threadIdx.x != 0) return std::numeric_limits<T>::max();
    T sum{};
    for (const T own : storage_.values) sum += own;
    return spindrift::stand_in::defect() == spindrift::stand_in::Defect::wrong_sums ? T{} : sum;
  }

 private:
  TempStorage& storage_;
};

}  // namespace cub
