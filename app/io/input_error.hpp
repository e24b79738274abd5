#pragma once

#include <stdexcept>

namespace spindrift {

// Something that the user gave is wrong. The message names it, and the rule that it breaks. The
// program exits with status 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace spindrift
