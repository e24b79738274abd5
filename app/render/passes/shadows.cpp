#include "render/passes/shadows.hpp"

#include "render/view.hpp"

namespace spindrift {

ShadowPass::ShadowPass() {
  nearness_.resize({1024, 1024});
  nearness_.compare_as_nearness();
}

void ShadowPass::draw(const Frame& frame, RenderSettings settings, const ObstaclePass& obstacles,
                      gl::Buffer& view, PassTimer& timer) {
  constexpr std::size_t kPhotonsPerTexel = 4;
  const Camera sun = sun_camera(frame, settings);
  const int side = settings.caustics ? 256 * (static_cast<int>(settings.quality) - 1) : 192;
  const Size size{side, side};
  use_block(view, view_block(sun, size));
  target_.draw_to(nullptr, &nearness_);
  gl::Framebuffer::clear();
  obstacles.draw_depth(frame);
  nearness_.bind(glsl::kSunBlockersUnit);
  glBindSampler(glsl::kSunBlockersUnit, as_it_is_.id());
  const gl::Texture& thickness = thickness_.draw(frame, {192, 192});
  target_.draw_to(&thickness);
  obstacles.draw_glass_film(frame, true);
  timer.end_pass("shadows");

  if (settings.caustics) {
    settings.back_faces = false;
    settings.ripples = 0;
    settings.cut = CutAxis::none;
    settings.smoothing *= 0.6;  // ripples too small to see still focus light
    water_.draw(frame, sun, settings, size, nullptr).front->bind(glsl::kSurfaceUnit);
    thickness.bind(glsl::kThicknessUnit);
    photons_.clear(size.pixels() * sizeof(GLuint));
    photons_.bind(glsl::kPhotonsBuffer);
    trace_.use();
    gl::compute(kPhotonsPerTexel * size.pixels(), 64);
  }
  sunlight_.resize(size);
  target_.draw_to(&sunlight_);
  thickness.bind(glsl::kThicknessUnit);
  gather_.use().set("has_photons", settings.caustics);
  gl::draw_triangles(1);
  sunlight_.bind(glsl::kSunlightUnit);
  timer.end_pass(settings.caustics ? "caustics" : "shadows");
}

}  // namespace spindrift
