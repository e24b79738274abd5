// An array in a back end's memory.
#pragma once

#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "backend/backend.hpp"

namespace spindrift {

template <class T, Place kPlace = Place::device>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit Buffer(Backend& backend) : backend_(&backend) {}
  Buffer(Buffer&& other) noexcept : backend_(other.backend_) { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() {
    if (data_ != nullptr) backend_->release(data_, capacity_ * sizeof(T), kPlace);
  }

  Index size() const { return size_; }
  T* data() { return data_; }
  const T* data() const { return data_; }

  // Leaves the contents undefined. Allocates only to grow, and then with room to spare.
  void resize(std::size_t size) {
    if (size > std::numeric_limits<Index>::max() - kPadding) {
      throw std::length_error("a buffer would hold more than 2^32 elements");
    }
    if (size + kPadding > capacity_) {
      const std::size_t capacity = size + kPadding + (capacity_ > 0 ? size / 8 : 0);
      release();
      data_ = static_cast<T*>(backend_->allocate(capacity * sizeof(T), kPlace));
      capacity_ = capacity;
    }
    size_ = static_cast<Index>(size);
  }

  void release() { *this = Buffer(*backend_); }

  void assign(std::span<const T> values) {
    resize(values.size());
    backend_->copy(data_, values.data(), values.size_bytes());
  }

  void append(std::span<const T> values) {
    const std::size_t old_size = size_;
    if (old_size + values.size() + kPadding > capacity_) {
      Buffer grown(*backend_);
      grown.resize(old_size + values.size() + old_size / 8);
      backend_->copy(grown.data_, data_, old_size * sizeof(T));
      swap(grown);
    }
    resize(old_size + values.size());
    backend_->copy(data_ + old_size, values.data(), values.size_bytes());
  }

  std::vector<T> download() const {
    std::vector<T> values(size_);
    backend_->copy(values.data(), data_, size_ * sizeof(T));
    backend_->finish();
    return values;
  }

  T download_last() const {
    T value{};
    backend_->copy(&value, data_ + size_ - 1, sizeof(T));
    backend_->finish();
    return value;
  }

  // Implicit, so that a kernel's fields are filled in by naming buffers.
  operator In<T>() const requires(kPlace == Place::device) { return {data_, size_}; }
  operator Out<T>() requires(kPlace == Place::device) { return {data_, size_}; }

  void swap(Buffer& other) noexcept {
    std::swap(backend_, other.backend_);
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

 private:
  // A SIMD register that starts at the last element stays inside the allocation.
  static constexpr std::size_t kPadding = lane_count(kIsas.back());

  Backend* backend_;
  T* data_ = nullptr;
  Index size_ = 0;
  std::size_t capacity_ = 0;
};

template <class... Buffers>
void release_all(Buffers&... buffers) {
  (buffers.release(), ...);
}

// A value that a kernel leaves for the host. Any number of them are read with one wait.
template <class T>
class Mailbox {
 public:
  explicit Mailbox(Backend& backend) : backend_(backend), value_(backend) {
    value_.resize(1);
    *value_.data() = T{};
  }

  operator Out<T>() { return {value_.data(), 1}; }

  const T& read() const {
    backend_.finish();
    return *value_.data();
  }
  T& edit() {
    backend_.finish();
    return *value_.data();
  }

 private:
  Backend& backend_;
  Buffer<T, Place::host> value_;
};

}  // namespace spindrift
