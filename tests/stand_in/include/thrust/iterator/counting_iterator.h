#pragma once

namespace thrust {

template <class T>
struct counting_iterator {
  T first;

  explicit counting_iterator(T from) : first(from) {}
  T operator[](unsigned k) const { return first + k; }
};

}  // namespace thrust
