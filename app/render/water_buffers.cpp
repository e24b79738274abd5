#include "render/water_buffers.hpp"

#include "render/view.hpp"

namespace spindrift {

WaterBuffers WaterBufferPasses::draw(const Frame& frame, const Camera& camera,
                                     const RenderSettings& settings, Size size, PassTimer* timer) {
  const auto book = [&](Label label) {
    if (timer != nullptr) timer->end_pass(label);
  };
  WaterBuffers buffers;
  const auto add_ripples = [&] {
    if (settings.ripples == 0) return;
    buffers.ripples = &ripples_.draw(frame, *buffers.front, settings.ripples);
    book("ripples");
  };
  if (settings.needs_mesh() && frame.mesh) {
    mesh_.draw(frame, camera, settings, size);
    buffers = {&mesh_.nearness(), &mesh_.nearness(), &mesh_.thickness(), &mesh_.surface()};
    if (settings.back_faces) buffers.back = &mesh_.draw_back();
    book("water mesh");
    add_ripples();
    return buffers;
  }
  // Ellipsoids are nearly smooth already.
  const double radius = (settings.anisotropy ? 0.75 : 1) * settings.smoothing * frame.stage.spacing;
  buffers.depth = &front_.depth.draw(frame, size, settings.anisotropy, WaterSide::front);
  book("water depth");
  buffers.filtered_depth = &front_.filter.draw(*buffers.depth, front_.depth.grain(),
                                               settings.filter, radius, WaterSide::front);
  book("depth filter");
  buffers.thickness = &thickness_.draw(frame, scaled(size, 0.25));
  book("thickness");
  buffers.front = &front_.normals.draw(*buffers.depth, *buffers.filtered_depth, *buffers.thickness,
                                       WaterSide::front);
  book("normals");
  add_ripples();
  if (!settings.back_faces) return buffers;
  const gl::Texture& far_side =
      back_.depth.draw(frame, scaled(size, 0.5), settings.anisotropy, WaterSide::back);
  buffers.back = &back_.normals.draw(
      far_side,
      back_.filter.draw(far_side, back_.depth.grain(), settings.filter, radius, WaterSide::back),
      *buffers.thickness, WaterSide::back);
  book("back faces");
  return buffers;
}

}  // namespace spindrift
