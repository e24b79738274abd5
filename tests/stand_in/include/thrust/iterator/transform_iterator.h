#pragma once

namespace thrust {

template <class Iterator, class Function>
struct transform_iterator {
  Iterator values;
  Function function;

  auto operator[](unsigned k) const { return function(values[k]); }
};

template <class Iterator, class Function>
transform_iterator<Iterator, Function> make_transform_iterator(Iterator values, Function function) {
  return {values, function};
}

}  // namespace thrust
