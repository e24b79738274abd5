#include "render/flood_picture.hpp"

namespace spindrift {

Image flood_picture(Renderer& renderer, Frame frame, Size size) {
  Camera camera{.pitch = 90, .fov = 2};
  camera.frame(frame.stage.extent, static_cast<double>(size.width) / size.height);
  frame.particles = {};
  frame.matter = {};
  frame.spray = {};
  frame.particles_on_gpu = false;
  Image both{{size.width, 2 * size.height}, {}};
  for (const FloodView view : {FloodView::depth, FloodView::arrival}) {
    frame.flood_view = view;
    // Even light, so that the map has its legend's colours.
    renderer.draw(frame, camera, {.shadows = false, .quality = Quality::low, .sky = SkyKind::white},
                  size);
    const Image half = renderer.read_picture();
    both.rgb.insert(both.rgb.end(), half.rgb.begin(), half.rgb.end());
  }
  return both;
}

}  // namespace spindrift
