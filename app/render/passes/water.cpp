#include "render/passes/water.hpp"

namespace spindrift {
namespace {

// Whether fluids of different indices meet. A metal's index only stands for its reflectance.
bool has_layers(const Frame& frame) {
  const std::vector<Look>& looks = frame.fluid_looks;
  return !frame.matter.empty() && std::ranges::any_of(looks, [&](const Look& look) {
    return look.ior != looks.front().ior;
  }) && std::ranges::all_of(looks, [](const Look& look) { return look.mirror == 0; });
}

}  // namespace

bool WaterPass::is_wet(const Frame& frame, const glm::dvec3& point, gl::Answer answer) {
  constexpr GLuint kHalfFull = 1 << 15;
  const double margin = frame.stage.spacing / 2;
  if (glm::any(glm::lessThan(point, frame.water.low - margin)) ||
      glm::any(glm::greaterThan(point, frame.water.high + margin))) {
    fill_.cancel();
    return is_wet_ = false;
  }
  fill_.poll(
      answer, [&] { measure_fill(frame, point); },
      [&](GLuint fill) { is_wet_ = fill > kHalfFull; });
  return is_wet_;
}

void WaterPass::measure_fill(const Frame& frame, const glm::dvec3& point) {
  wetness_.clear(sizeof(GLuint));
  wetness_.bind(glsl::kFillBuffer);
  sound_.use()
      .set("point", glm::vec3(point))
      .set("particle_count", static_cast<int>(frame.particles.size()));
  gl::compute(frame.particles.size(), 64);
  fill_.request([&] { glCopyNamedBufferSubData(wetness_.id(), fill_.id(), 0, 0, sizeof(GLuint)); });
}

const gl::Program& WaterPass::tracer(const Frame& frame, const RenderSettings& settings,
                                     const DrawnSolids& solids) {
  const bool has_mesh = settings.needs_mesh() && frame.mesh;
  rays_.load(frame, has_mesh ? frame.mesh : nullptr, solids.skins, solids.highlighted);
  const gl::Program& program = has_mesh ? on_mesh_ : on_grid_;
  rays_.bind(program);
  return program.set("most_rays", settings.bounces);
}

void WaterPass::mark_traced_pixels(bool with_water) {
  mask_.resize(light_.size());
  target_.draw_to(nullptr, &mask_);
  gl::Framebuffer::clear();
  mark_.use().set("with_water", with_water);
  gl::draw_triangles(1);
}

void WaterPass::draw(const Frame& frame, const RenderSettings& settings,
                     const WaterBuffers& buffers, bool is_eye_wet, const DrawnSolids& solids) {
  light_.resize(buffers.front->size());
  target_.draw_to(&light_);
  solids.colour.bind(glsl::kSourceUnit);
  solids.nearness.bind(glsl::kSceneNearnessUnit);
  buffers.front->bind(glsl::kSurfaceUnit);
  buffers.thickness->bind(glsl::kThicknessUnit);
  (buffers.back != nullptr ? buffers.back : buffers.front)->bind(glsl::kBackUnit);
  (buffers.ripples != nullptr ? buffers.ripples : buffers.front)->bind(glsl::kRipplesUnit);
  const auto prepare = [&](const gl::Program& program) {
    program.use()
        .set("has_back", buffers.back != nullptr)
        .set("has_fine_steps", buffers.back != nullptr)
        .set("has_reflections", settings.reflections)
        .set("has_layers", buffers.back != nullptr && has_layers(frame))
        .set("has_ripples", buffers.ripples != nullptr)
        .set("has_meniscus", settings.glass && frame.container && frame.shows_container);
  };
  // Rays that are bent by water must find glass too, but at low quality they cannot be afforded.
  const bool traces_water = (settings.mode == RenderMode::ray_marched && frame.mesh) ||
                            (frame.has_glass() && (settings.quality > Quality::low || is_eye_wet));
  gl::Framebuffer::clear();
  if (!traces_water) {
    prepare(is_eye_wet ? from_within_ : from_air_);
    is_eye_wet ? gl::draw_triangles(1) : target_.draw_where(light_, *buffers.depth);
  }
  if (traces_water || frame.has_glass()) {
    solids.glass_nearness.bind(glsl::kGlassUnit);
    if (!is_eye_wet) mark_traced_pixels(traces_water);
    prepare(tracer(frame, settings, solids));
    is_eye_wet ? gl::draw_triangles(1) : target_.draw_where(light_, mask_);
  }

  target_.draw_to(&solids.colour);
  light_.bind(glsl::kSourceUnit);
  const gl::Blending blending(gl::Blending::Mode::over);
  lay_.use();
  gl::draw_triangles(1);
}

}  // namespace spindrift
