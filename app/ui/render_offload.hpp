// A laptop with two GPUs gives a window to the weaker one, and every frame would then have to cross
// from the one that simulates through the host's memory.
#pragma once

namespace spindrift {

// Has the windows that are opened from now on drawn by CUDA's GPU, through NVIDIA's PRIME render
// offload. It changes nothing if they already are, if that does not work, or if the user has set
// either of its environment variables.
void draw_windows_on_cuda_device();

}  // namespace spindrift
