// A laptop with two GPUs gives a window to the weaker one, and every frame would then have to cross
// from the one that simulates through the host's memory.
#pragma once

#include <memory>

namespace spindrift {

// Has the windows that are opened from now on drawn by CUDA's GPU, through NVIDIA's PRIME render
// offload. It changes nothing if they already are, if that does not work, or if the user has set
// either of its environment variables. Keep it until a window is open.
class RenderOffload {
 public:
  RenderOffload();

 private:
  // An X server may reset when its last client leaves, as each trial window would be.
  std::shared_ptr<void> connection_;
};

}  // namespace spindrift
