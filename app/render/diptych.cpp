#include "render/diptych.hpp"

#include "render/lettering.hpp"

namespace spindrift {

void Diptych::draw(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                   Size size, const LiveOptions& live) {
  size_ = size;
  if (!frame.twin) {
    second_.reset();
    return first_.draw(frame, camera, settings, size, live);
  }
  if (!second_) second_ = std::make_unique<Renderer>();
  labels_ = {frame.label, frame.twin->frame.label};
  RenderSettings its_settings = frame.twin->render;
  if (its_settings.quality == Quality::automatic) its_settings.quality = settings.quality;
  its_settings.resolution = settings.resolution;
  Camera its_camera = camera;
  its_camera.target += frame.stage.origin - frame.twin->frame.stage.origin;
  const Size half{std::max(size.width / 2 - 1, 1),
                  size.height};  // which leaves a line between them
  second_->draw(frame.twin->frame, its_camera, its_settings, half, live);
  first_.draw(frame, camera, settings, half, live);
}

Image Diptych::photograph(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                          Size size) {
  const int samples = at_its_quality(settings, PictureFor::file).samples;
  for (int k = 0; k < samples; ++k)
    draw(frame, camera, settings, size, {.sample = samples > 1 ? std::optional(k) : std::nullopt});
  return read_picture();
}

void Diptych::show_in_window(Size window) const {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  gl::Framebuffer::clear();
  first_.show_in_window(window, 0);
  if (second_) second_->show_in_window(window, size_.width / 2 + 1);
}

Image Diptych::read_picture() const {
  if (!second_) return first_.read_picture();
  Image both = Image::black(size_);
  for (const bool is_second : {false, true}) {
    Image half = (is_second ? *second_ : first_).read_picture();
    write_label(half, labels_.at(is_second ? 1 : 0));
    both.paste(half, is_second ? size_.width / 2 + 1 : 0, 0);
  }
  return both;
}

}  // namespace spindrift
