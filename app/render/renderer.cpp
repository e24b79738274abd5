#include "render/renderer.hpp"

#include <algorithm>

#include "render/view.hpp"

namespace spindrift {
namespace {

// Top row first.
template <class Element>
std::vector<Element> read(const gl::Texture& texture, GLenum format, GLenum type,
                          int per_pixel = 1) {
  std::vector<Element> data(texture.size().pixels() * static_cast<std::size_t>(per_pixel));
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glGetTextureImage(texture.id(), 0, format, type,
                    static_cast<GLsizei>(data.size() * sizeof(Element)), data.data());
  gl::turn_over(data, texture.size().width * per_pixel);
  return data;
}

}  // namespace

void Renderer::draw(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                    Size size, const LiveOptions& live) {
  RenderSettings chosen = at_its_quality(settings, PictureFor::file);
  gl::ShaderSources::current().variant = {.is_low = chosen.quality == Quality::low,
                                          .has_sea = chosen.floor == FloorKind::sea,
                                          .has_lamps = !frame.lamps.empty(),
                                          .keeps_apart = chosen.keeps_bodies_apart()};
  camera_ = camera;
  scene_colour_.resize(scaled(size, chosen.resolution));
  scene_nearness_.resize(scene_colour_.size());
  picture_.resize(size);
  glBindVertexArray(no_attributes_.id());
  glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  timer_.begin_picture();
  particles_.load(frame);
  obstacles_.load(frame, live.highlighted);
  std::optional<ColourScale> legend = flood_.load(frame);
  if (chosen.mode == RenderMode::particles && chosen.colour_by != ColourBy::body &&
      chosen.colour_by != ColourBy::fluid)
    legend = colour_scale(frame, chosen);
  std::vector<ColourScale> legends;
  if (legend) legends.push_back(*legend);
  if (frame.flow && frame.flow->scale) legends.push_back(*frame.flow->scale);

  draw_light(frame, chosen, live);
  if (is_eye_wet_ && !chosen.needs_mesh()) chosen.mode = RenderMode::mesh;
  is_transparent_ = chosen.transparent && !is_eye_wet_;
  draw_scene(frame, chosen, live);
  light_ = live.sample ? &accumulation_.add(scene_colour_, *live.sample) : &scene_colour_;
  if (!live.is_last_sample) return;
  finish(chosen, legends, live);
  plots_.draw(picture_, live.charts, live.has_numbers ? frame.numbers : std::nullopt);
  reader_.draw_to(&picture_);
  has_drawn_ = true;
}

void Renderer::draw_light(const Frame& frame, const RenderSettings& settings,
                          const LiveOptions& live) {
  WorldBlock world = world_block(frame, settings, camera_);
  floor_height_ = world.has_floor != 0 ? std::optional<double>(world.floor_height) : std::nullopt;
  world.sample_turn = static_cast<float>(live.sample.value_or(0));
  sky_.draw(settings, world, live.answers);
  use_block(world_, world);
  shadows_.bind();
  mixture_grid_.draw(frame, settings);
  if (!frame.matter.empty() || frame.has_glass()) timer_.end_pass("medium");
  if (settings.occlusion) {
    occlusion_.draw(frame, obstacles_, view_);
    timer_.end_pass("occlusion");
  }
  if (!frame.lamps.empty()) {
    lamps_.draw(frame, obstacles_, view_);
    timer_.end_pass("lamps");
  }
  if (settings.shadows) shadows_.draw(frame, settings, obstacles_, view_, timer_);
  is_eye_wet_ =
      settings.mode != RenderMode::particles && water_.is_wet(frame, camera_.eye(), live.answers);
  world.is_eye_wet = is_eye_wet_ ? 1 : 0;
  if (is_eye_wet_) use_block(world_, world);
}

void Renderer::draw_solids(const Frame& frame) {
  glass_nearness_.resize(frame.has_glass() ? scene_colour_.size() : Size{1, 1});
  target_.draw_to(nullptr, &glass_nearness_);
  gl::Framebuffer::clear();
  obstacles_.draw_glass_depth(frame);
  backdrop_.draw(scene_colour_, scene_nearness_, is_transparent_);
  obstacles_.draw(frame);
  timer_.end_pass("solids");
}

void Renderer::draw_scene(const Frame& frame, const RenderSettings& settings,
                          const LiveOptions& live) {
  const ViewBlock view =
      view_block(camera_, scene_colour_.size(), AccumulationPass::jitter(live.sample.value_or(0)));
  use_block(view_, view);
  draw_solids(frame);
  buffers_ = {};
  if (settings.mode == RenderMode::particles) {
    balls_.draw(frame, colour_scale(frame, settings), settings.edges ? 0.3 : 0.52);
    obstacles_.draw_glass_film(frame, false);
    timer_.end_pass("particles");
  } else {
    const Size size = scaled(scene_colour_.size(), live.water_resolution);
    ViewBlock coarser = view;
    coarser.pixel_angle = view_block(camera_, size).pixel_angle;
    use_block(view_, coarser);
    buffers_ = buffer_passes_.draw(frame, camera_, settings, size, &timer_);
    water_.draw(
        frame, settings, buffers_, is_eye_wet_,
        {scene_colour_, scene_nearness_, glass_nearness_, obstacles_.skins(), live.highlighted});
    if (settings.wireframe && settings.needs_mesh() && frame.mesh)
      buffer_passes_.mesh().draw_wireframe(scene_colour_, scene_nearness_);
    timer_.end_pass("water");
    use_block(view_, view);
  }
  if (!frame.spray.empty() && settings.spray > 0) {
    spray_.draw(frame, settings.spray, scene_colour_, scene_nearness_, buffers_.front,
                buffers_.thickness);
    timer_.end_pass("spray");
  }
  if (settings.glass && frame.container && frame.shows_container && !is_eye_wet_) {
    glass_.draw(scene_colour_, scene_nearness_, *buffers_.front);
    timer_.end_pass("glass");
  }
  if (frame.flow) {
    flow_.draw(*frame.flow, scene_colour_, scene_nearness_);
    timer_.end_pass("flow");
  }
  if (settings.edges) pair_edges_.draw(frame, scene_colour_, scene_nearness_);
  outlines_.draw(frame, settings, scene_colour_, scene_nearness_, buffers_.front);
}

void Renderer::finish(RenderSettings settings, std::span<const ColourScale> legends,
                      const LiveOptions& live) {
  const std::optional<int>& sample = live.sample;
  constexpr int kSmoothByItself = 4;  // samples
  if (settings.aperture > 0) {
    light_ =
        &lens_.draw(*light_, {scene_nearness_, glass_nearness_, buffers_.front}, camera_, settings);
    timer_.end_pass("lens");
  }
  const gl::Texture& spread = settings.bloom > 0 ? bloom_.draw(*light_) : *light_;
  if (settings.bloom > 0) timer_.end_pass("bloom");
  if (!legends.empty()) settings.tone = ToneCurve::plain;
  antialias_.draw(tone_map_.draw(*light_, spread, settings), picture_,
                  settings.antialias && sample.value_or(0) < kSmoothByItself);
  for (std::size_t k = 0; k < legends.size(); ++k)
    legends_.at(k).draw(picture_, legends[k], static_cast<int>(k), live.covered);
  if (settings.show != ShownPass::picture)
    debug_view_.draw(settings.show, result_of(settings), picture_);
  timer_.end_pass("finish");
}

const gl::Texture* Renderer::result_of(const RenderSettings& settings) const {
  const std::array<const gl::Texture*, 8> results{nullptr,
                                                  buffers_.depth,
                                                  buffers_.filtered_depth,
                                                  buffers_.front,
                                                  buffers_.back,
                                                  buffers_.thickness,
                                                  settings.shadows ? &shadows_.sunlight() : nullptr,
                                                  settings.occlusion ? &scene_nearness_ : nullptr};
  return results.at(static_cast<std::size_t>(settings.show));
}

void Renderer::show_in_window(Size window, int left) const {
  const auto [width, height] = picture_.size();
  if (!has_drawn_) return;
  glBlitNamedFramebuffer(reader_.id(), 0, 0, 0, width, height, left, window.height - height,
                         left + width, window.height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

Image Renderer::read_picture() const {
  Image image{picture_.size(), read<std::uint8_t>(picture_, GL_RGB, GL_UNSIGNED_BYTE, 3)};
  if (!is_transparent_) return image;
  for (const glm::u8vec4& pixel : read<glm::u8vec4>(picture_, GL_RGBA, GL_UNSIGNED_BYTE))
    image.alpha.push_back(pixel.a);
  return image;
}

std::vector<glm::vec3> Renderer::read_light() const {
  return read<glm::vec3>(*light_, GL_RGB, GL_FLOAT);
}

std::vector<glm::vec4> Renderer::read_surface() const {
  return read<glm::vec4>(*buffers_.front, GL_RGBA, GL_FLOAT);
}

std::vector<glm::vec3> Renderer::read_sunlight() const {
  return read<glm::vec3>(shadows_.sunlight(), GL_RGB, GL_FLOAT);
}

std::optional<glm::dvec3> Renderer::water_at(const glm::dvec2& place, gl::Answer answer) {
  if (!has_drawn_) return std::nullopt;
  return picker_.pick({scene_nearness_, buffers_.front, camera_, floor_height_}, place, answer);
}

}  // namespace spindrift
