#include "render/renderer.hpp"

#include <algorithm>

#include "render/view.hpp"

namespace spindrift {
namespace {

// The same shape, and no side over the limit.
Size scaled(Size size, double factor) {
  factor = std::min(factor, double{kLargestSide} / std::max(size.width, size.height));
  const auto side = [&](int pixels) { return std::max(1, static_cast<int>(pixels * factor)); };
  return {side(size.width), side(size.height)};
}

// Top row first.
template <class Element>
std::vector<Element> read(const gl::Texture& texture, GLenum format, GLenum type,
                          int per_pixel = 1) {
  std::vector<Element> data(texture.size().pixels() * static_cast<std::size_t>(per_pixel));
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glGetTextureImage(texture.id(), 0, format, type,
                    static_cast<GLsizei>(data.size() * sizeof(Element)), data.data());
  const int row = texture.size().width * per_pixel;
  for (auto top = data.begin(), end = data.end(); end - top > row; top += row, end -= row) {
    std::swap_ranges(top, top + row, end - row);
  }
  return data;
}

}  // namespace

void Renderer::draw(const Frame& frame, const Camera& camera, const RenderSettings& settings,
                    Size size, const LiveOptions& live) {
  const Size drawn = scaled(size, settings.resolution);
  const bool as_particles = settings.mode == RenderMode::particles;
  const WorldBlock world = world_block(frame, settings, camera);
  camera_ = camera;
  floor_height_ = world.has_floor != 0 ? std::optional<double>(world.floor_height) : std::nullopt;
  scene_colour_.resize(drawn);
  scene_nearness_.resize(drawn);
  picture_.resize(size);
  glBindVertexArray(no_attributes_.id());
  glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
  timer_.begin_picture();
  particles_.load(frame);
  obstacles_.load(frame);
  const std::optional<ColourScale> flood_scale = flood_.load(frame);
  use_block(world_, world);
  medium_.draw(frame, settings);
  if (!frame.matter.empty()) timer_.end_pass("medium");

  use_block(view_, view_block(sun_camera(frame.stage, settings), {1, 1}));
  if (settings.shadows) shadows_.draw(frame, obstacles_);
  shadows_.bind();
  timer_.end_pass("shadows");

  use_block(view_, view_block(camera, drawn));
  backdrop_.draw(scene_colour_, scene_nearness_);
  obstacles_.draw(frame, live.highlighted);
  timer_.end_pass("solids");
  surface_ = water_thickness_ = nullptr;
  if (as_particles) {
    balls_.draw(frame, colour_scale(frame, settings), settings.edges ? 0.3 : 0.52);
    timer_.end_pass("particles");
  } else {
    draw_water(frame, settings, scaled(drawn, live.water_resolution));
  }
  if (!frame.spray.empty() && settings.spray > 0) {
    use_block(view_, view_block(camera, drawn));
    spray_.draw(frame, settings.spray, scene_colour_, scene_nearness_, surface_, water_thickness_);
    timer_.end_pass("spray");
  }
  if (settings.edges) pair_edges_.draw(frame, scene_colour_, scene_nearness_);
  outlines_.draw(frame, settings.outlines, scene_colour_, scene_nearness_, surface_);

  antialias_.draw(tone_map_.draw(scene_colour_, settings.exposure), picture_, settings.antialias);
  if (as_particles && settings.colour_by != ColourBy::body &&
      settings.colour_by != ColourBy::fluid) {
    legend_.draw(picture_, colour_scale(frame, settings));
  } else if (flood_scale) {
    legend_.draw(picture_, *flood_scale);
  }
  timer_.end_pass("finish");
  reader_.draw_to(&picture_);
  has_drawn_ = true;
}

void Renderer::draw_water(const Frame& frame, const RenderSettings& settings, Size size) {
  ViewBlock view = view_block(camera_, scene_colour_.size());
  view.pixel_angle = view_block(camera_, size).pixel_angle;
  use_block(view_, view);
  if (settings.needs_mesh() && frame.mesh) {
    water_mesh_.draw(frame, camera_, settings, size);
    surface_ = &water_mesh_.surface();
    water_thickness_ = &water_mesh_.thickness();
    timer_.end_pass("water mesh");
    water_.draw(scene_colour_, scene_nearness_, *surface_, *water_thickness_);
    if (settings.wireframe) water_mesh_.draw_wireframe(scene_colour_, scene_nearness_);
    return timer_.end_pass("water");
  }
  const gl::Texture& spheres = water_depth_.draw(frame, size);
  timer_.end_pass("water depth");
  const gl::Texture& smooth =
      depth_filter_.draw(spheres, water_depth_.grain(), settings.smoothing * frame.stage.spacing);
  timer_.end_pass("depth filter");
  const gl::Texture& thickness = thickness_.draw(frame, scaled(size, 0.25));
  water_thickness_ = &thickness;
  timer_.end_pass("thickness");
  surface_ = &normals_.draw(smooth, thickness);
  timer_.end_pass("normals");
  water_.draw(scene_colour_, scene_nearness_, *surface_, thickness);
  timer_.end_pass("water");
}

void Renderer::show_in_window(Size window) const {
  const auto [width, height] = picture_.size();
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  if (!has_drawn_) return gl::Framebuffer::clear();
  glBlitNamedFramebuffer(reader_.id(), 0, 0, 0, width, height, 0, window.height - height, width,
                         window.height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

Image Renderer::read_picture() const {
  return {picture_.size(), read<std::uint8_t>(picture_, GL_RGB, GL_UNSIGNED_BYTE, 3)};
}

std::vector<glm::vec3> Renderer::read_light() const {
  return read<glm::vec3>(scene_colour_, GL_RGB, GL_FLOAT);
}

std::vector<glm::vec4> Renderer::read_surface() const {
  return read<glm::vec4>(*surface_, GL_RGBA, GL_FLOAT);
}

std::optional<glm::dvec3> Renderer::water_at(const glm::dvec2& place) const {
  if (!has_drawn_ || place != glm::fract(place)) return std::nullopt;
  const glm::dvec2 size(scene_colour_.size().width, scene_colour_.size().height);
  const glm::ivec2 pixel(place * size);
  const auto texel = [&](const gl::Texture& texture, GLenum format) {
    glm::vec4 value(0);
    const glm::ivec2 own(place * glm::dvec2(texture.size().width, texture.size().height));
    glGetTextureSubImage(texture.id(), 0, own.x, texture.size().height - 1 - own.y, 0, 1, 1, 1,
                         format, GL_FLOAT, sizeof value, &value);
    return value;
  };
  const float scene = texel(scene_nearness_, GL_DEPTH_COMPONENT).x;
  const float water = surface_ != nullptr ? texel(*surface_, GL_RGBA).w : scene;
  if (water == 0 || water < scene) return std::nullopt;

  const Ray ray = camera_.ray_through(glm::dvec2(pixel) + 0.5, size);
  const double depth = near_plane_of(camera_) / water;
  const glm::dvec3 point =
      ray.origin + depth / glm::dot(ray.direction, camera_.forward()) * ray.direction;
  if (floor_height_ && point.y < *floor_height_ + 1e-4 * depth) return std::nullopt;
  return point;
}

}  // namespace spindrift
