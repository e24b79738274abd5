// Short-lived arrays, in the memory of a buffer whose own contents are not needed for now.
#pragma once

#include "backend/buffer.hpp"

namespace spindrift {

class Workspace {
 public:
  template <class T>
  explicit Workspace(Buffer<T>& idle)
      : next_(reinterpret_cast<std::byte*>(idle.data())), left_(idle.size() * sizeof(T)) {}

  // Its contents are undefined. It is aligned as well as the arrays before it leave it.
  template <class T>
  Out<T> take(Index count) {
    const std::size_t bytes = count * sizeof(T);
    if (bytes > left_) throw std::logic_error("a workspace is too small");
    left_ -= bytes;
    return {reinterpret_cast<T*>(std::exchange(next_, next_ + bytes)), count};
  }

 private:
  std::byte* next_;
  std::size_t left_;
};

}  // namespace spindrift
