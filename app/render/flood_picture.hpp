#pragma once

#include "render/renderer.hpp"

namespace spindrift {

// The flood map from above, without the water: the greatest depth, and under it the arrival time.
// Each is of this size.
Image flood_picture(Renderer& renderer, Frame frame, Size size);

}  // namespace spindrift
