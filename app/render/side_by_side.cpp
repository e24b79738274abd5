#include "render/side_by_side.hpp"

#include "render/lettering.hpp"

namespace spindrift {

void SideBySide::draw(std::span<const Frame> shot, const Camera& camera,
                      const RenderSettings& settings, Size size, const LiveOptions& live) {
  size_ = size;
  sides_.resize(shot.size());
  const int pitch = size.width / static_cast<int>(shot.size());
  const int gap = shot.size() > 1 ? 1 : 0;  // on each side of the line between two
  for (std::size_t k = shot.size(); k-- > 0;) {
    RenderSettings own = k == 0 ? settings : shot[k].render;
    if (own.quality == Quality::automatic) own.quality = settings.quality;
    own.resolution = settings.resolution;
    Camera own_camera = camera;
    own_camera.target += shot[0].stage.origin - shot[k].stage.origin;
    sides_[k].label = shot[k].label;
    sides_[k].left = static_cast<int>(k) * (pitch + gap);
    LiveOptions own_options = live;
    if (k + 1 < shot.size()) own_options.charts = {};  // which have the curves of every side
    sides_[k].renderer.draw(shot[k], own_camera, own, {std::max(pitch - gap, 1), size.height},
                            own_options);
  }
}

Image SideBySide::photograph(std::span<const Frame> shot, const Camera& camera,
                             const RenderSettings& settings, Size size,
                             std::span<const Chart> charts) {
  const int samples = at_its_quality(settings, PictureFor::file).samples;
  for (int k = 0; k < samples; ++k)
    draw(shot, camera, settings, size,
         {.sample = samples > 1 ? std::optional(k) : std::nullopt,
          .is_last_sample = k + 1 == samples,
          .charts = charts});
  return read_picture();
}

void SideBySide::show_in_window(Size window) const {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  gl::Framebuffer::clear();
  for (const Side& side : sides_) side.renderer.show_in_window(window, side.left);
}

Image SideBySide::read_picture() const {
  if (sides_.size() == 1) return sides_.front().renderer.read_picture();
  Image all = Image::black(size_);
  for (const Side& side : sides_) {
    Image part = side.renderer.read_picture();
    write_label(part, side.label);
    all.paste(part, side.left, 0);
  }
  return all;
}

}  // namespace spindrift
