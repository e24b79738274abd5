// Depth of field, as a thin lens gives it.
#pragma once

#include "render/view.hpp"

namespace spindrift {

class LensPass {
 public:
  // What is nearest at each pixel. `water` is a surface, and may be null.
  struct Depths {
    const gl::Texture &solids, &glass;
    const gl::Texture* water;
  };

  const gl::Texture& draw(const gl::Texture& light, const Depths& depths, const Camera& camera,
                          const RenderSettings& settings) {
    constexpr double kWidest = 0.03;  // of the picture's height, for a circle's radius
    const Size size = light.size();
    const double focus =
        camera.range() + (settings.focus > 0 ? settings.focus - camera.distance : 0);
    for (gl::Texture* texture : {&radii_, &rough_, &blurred_}) texture->resize(size);
    target_.draw_to(&radii_);
    depths.solids.bind(glsl::kSceneNearnessUnit);
    depths.glass.bind(glsl::kGlassUnit);
    (depths.water != nullptr ? *depths.water : depths.solids).bind(glsl::kSurfaceUnit);
    measure_.use()
        .set("has_surface", depths.water != nullptr)
        .set("aperture", static_cast<float>(settings.aperture))
        .set("focus", static_cast<float>(focus));
    gl::draw_triangles(1);

    // The circle of the horizon, which is also that of a thing half as far as the focus.
    const double far_off = settings.aperture / focus / (4 * camera.tan_half_fov());
    const double widest = size.height * std::min(far_off, kWidest);
    radii_.bind(glsl::kSecondSourceUnit);
    const auto blur = [&](const gl::Texture& from, const gl::Texture& to, double part, int taps) {
      target_.draw_to(&to);
      from.bind(glsl::kSourceUnit);
      gather_.use()
          .set("widest", static_cast<float>(part * widest))
          .set("part", static_cast<float>(part))
          .set("taps", settings.quality == Quality::low ? taps / 4 : taps);
      gl::draw_triangles(1);
    };
    // A small blur fills the gaps between the large one's taps. The squares of their radii add.
    constexpr double kFilling = 0.3;
    blur(light, rough_, std::sqrt(1 - square(kFilling)), 80);
    blur(rough_, blurred_, kFilling, 24);
    return blurred_;
  }

 private:
  gl::Program measure_{"screen.vert", "blur_circle.frag"}, gather_{"screen.vert", "lens.frag"};

  gl::Texture radii_{GL_R16F}, rough_{GL_RGBA16F, GL_LINEAR}, blurred_{GL_RGBA16F, GL_LINEAR};
  gl::Framebuffer target_;
};

}  // namespace spindrift
