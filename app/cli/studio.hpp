// Takes the pictures of a run, with no window.
#pragma once

#include "render/diptych.hpp"
#include "render/flood_picture.hpp"
#include "render/headless_context.hpp"
#include "session/performance.hpp"

namespace spindrift {

class Studio {
 public:
  Studio(const Performance& show, Backend& backend, Size size)
      : show_(show), size_(size), pool_(backend) {}

  int samples() const {
    return at_its_quality(show_.session().scene().render, PictureFor::file).samples;
  }

  // One sample of `count`, at a time within the last step. The last gives the picture.
  std::optional<Image> expose(double time, int sample, int count) {
    const Session& session = show_.session();
    const Camera camera = show_.take().camera_at(
        time, session.scene(), session.stage(), Diptych::aspect_of(size_, show_.twin() != nullptr));
    do {
      renderer_.draw(show_.frame(time, pool_), camera, session.scene().render, size_,
                     {.sample = count > 1 ? std::optional(sample) : std::nullopt});
    } while (!std::exchange(pool_.wants_mesh, renderer_.first().is_eye_wet()) && pool_.wants_mesh);
    return sample + 1 == count ? std::optional(renderer_.read_picture()) : std::nullopt;
  }

  Image picture() {
    for (int sample = 0;; ++sample) {
      if (std::optional<Image> image = expose(show_.time(), sample, samples()))
        return std::move(*image);
    }
  }

  Image flood_maps() {
    return flood_picture(renderer_.first(), show_.session().frame(show_.time(), pool_), size_);
  }

 private:
  const Performance& show_;
  Size size_;
  FramePool pool_;
  HeadlessContext context_;
  Diptych renderer_;
};

}  // namespace spindrift
