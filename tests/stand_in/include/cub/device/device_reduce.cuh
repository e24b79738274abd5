#pragma once

#include <cooperative_groups.h>

namespace cub {

class DeviceReduce {
 public:
  template <class Iterator, class Value, class Combine>
  static cudaError_t Reduce(void* scratch, std::size_t& bytes, Iterator values, Value* result,
                            int count, Combine combine, Value initial, cudaStream_t stream) {
    if (scratch == nullptr) {
      bytes = kThreads * sizeof(Value);
      return cudaSuccess;
    }
    return spindrift::stand_in::launch(reduce<Iterator, Value, Combine>, {1, kThreads, true},
                                       stream, values, static_cast<unsigned>(count), combine,
                                       initial, static_cast<Value*>(scratch), result);
  }

 private:
  static constexpr unsigned kThreads = 64;

  // Strided, and then backwards, since CUB keeps no order.
  template <class Iterator, class Value, class Combine>
  static void reduce(Iterator values, unsigned count, Combine combine, Value initial, Value* parts,
                     Value* result) {
    Value own = initial;
    for (unsigned k = threadIdx.x; k < count; k += kThreads) own = combine(own, values[k]);
    parts[threadIdx.x] = own;
    cooperative_groups::this_grid().sync();
    if (threadIdx.x != 0) return;
    for (unsigned k = kThreads; k-- > 1;) own = combine(parts[k], own);
    *result = own;
  }
};

}  // namespace cub
