#pragma once

#include <cuda_runtime.h>

#include <algorithm>

namespace cub {

template <class T>
struct DoubleBuffer {
  T* d_buffers[2];
  int selector = 0;

  DoubleBuffer(T* current, T* alternate) : d_buffers{current, alternate} {}
};

class DeviceRadixSort {
 public:
  // A byte at a time, as CUB does. So the result ends in either buffer, and the other holds
  // rubbish.
  template <class T>
  static cudaError_t SortPairs(void* scratch, std::size_t& bytes, DoubleBuffer<T>& keys,
                               DoubleBuffer<T>& values, int count, int first_bit, int end_bit,
                               cudaStream_t stream) {
    if (scratch == nullptr) {
      bytes = kDigits * sizeof(int);
      return cudaSuccess;
    }
    const cudaError_t status =
        spindrift::stand_in::launch(sort<T>, {1, 1, false}, stream, keys, values, count, first_bit,
                                    end_bit, static_cast<int*>(scratch));
    keys.selector = values.selector = (keys.selector + (end_bit - first_bit + 7) / 8) % 2;
    return status;
  }

 private:
  static constexpr int kDigits = 256;

  template <class T>
  static void sort(DoubleBuffer<T> keys, DoubleBuffer<T> values, int count, int first_bit,
                   int end_bit, int* next) {
    for (int bit = first_bit, from = keys.selector; bit < end_bit; bit += 8, from = 1 - from) {
      const T mask = (T{1} << std::min(8, end_bit - bit)) - 1;
      const auto digit_of = [&](int k) { return keys.d_buffers[from][k] >> bit & mask; };
      for (int digit = 0; digit < kDigits; ++digit) next[digit] = 0;
      for (int k = 0; k < count; ++k) ++next[digit_of(k)];
      for (int digit = 0, total = 0; digit < kDigits; ++digit)
        total += std::exchange(next[digit], total);
      for (int k = 0; k < count; ++k) {
        const int place = next[digit_of(k)]++;
        keys.d_buffers[1 - from][place] = keys.d_buffers[from][k];
        values.d_buffers[1 - from][place] = values.d_buffers[from][k];
      }
    }
  }
};

}  // namespace cub
