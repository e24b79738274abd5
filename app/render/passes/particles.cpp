#include "render/passes/particles.hpp"

#include "render/view.hpp"

namespace spindrift {

ColourScale colour_scale(const Frame& frame, const RenderSettings& settings) {
  const double speed = frame.stage.typical_speed;
  const auto span = [&](double typical) { return round_number(typical * settings.colour_range); };
  switch (settings.colour_by) {
    case ColourBy::speed:
      return {ColourBy::speed, 0, span(speed)};
    case ColourBy::pressure:
      return {ColourBy::pressure, 0, span(frame.rest_density * speed * speed / 2)};
    case ColourBy::density: {
      const double half = span(0.01 * frame.rest_density);
      return {ColourBy::density, frame.rest_density - half, frame.rest_density + half};
    }
    default:
      return {settings.colour_by, 0, 1};
  }
}

void ParticlePass::draw(const Frame& frame, const ColourScale& scale, double radius) const {
  program_.use()
      .set("radius", static_cast<float>(radius * frame.stage.spacing))
      .set("colour_by", static_cast<int>(scale.quantity))
      .set("range", glm::vec2(scale.low, scale.high));
  gl::draw_triangles(frame.particles.size());
}

}  // namespace spindrift
