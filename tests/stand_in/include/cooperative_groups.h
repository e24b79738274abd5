#pragma once

#include <cuda_runtime.h>

namespace cooperative_groups {

struct grid_group {
  void sync() const { spindrift::stand_in::wait_at(spindrift::stand_in::Barrier::grid); }
};

inline grid_group this_grid() {
  return {};
}

}  // namespace cooperative_groups
